package org.headroom.server;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.headroom.api.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the server listens, and the guard against doing so in the clear beyond this machine. */
public final class ListenAddress {
  private static final int MAX_PORT = 65_535;

  @Option(
      names = "--port",
      paramLabel = "P",
      description = "For the dashboard and the HTTP interface; 0 takes a free one (default: 8080).")
  private @Nullable Integer port;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "The address on which those listen (default: 127.0.0.1).")
  private @Nullable String host;

  @Option(
      names = "--keystore",
      paramLabel = "FILE",
      description =
          "Serve HTTPS with the key in this PKCS #12 file, whose password is in $HEADROOM_KEYSTORE_PASSWORD.")
  private @Nullable Path keystore;

  /** Whether any of the options was given. */
  public boolean isGiven() {
    return port != null || host != null || keystore != null;
  }

  public Optional<Path> keystore() {
    return Optional.ofNullable(keystore);
  }

  /**
   * The checked address. Nothing is bound yet.
   *
   * @param insecure whether the command was given {@code --insecure}
   */
  public InetSocketAddress address(boolean insecure) {
    int number = Objects.requireNonNullElse(port, 8080);
    if (number < 0 || number > MAX_PORT) {
      throw new BadInputException("--port is " + port + "; give one from 0 to " + MAX_PORT);
    }
    InetSocketAddress address =
        new InetSocketAddress(Objects.requireNonNullElse(host, "127.0.0.1"), number);
    if (address.isUnresolved()) {
      throw new BadInputException(
          "--bind " + host + " is not a known address; give one of this machine");
    }
    if (!address.getAddress().isLoopbackAddress() && keystore == null && !insecure) {
      throw new BadInputException(
          "--bind %s reaches beyond loopback, where tokens would travel in the clear; give --keystore FILE for TLS, or --insecure"
              .formatted(host));
    }
    return address;
  }
}
