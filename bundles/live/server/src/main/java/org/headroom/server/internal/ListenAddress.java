package org.headroom.server.internal;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Optional;
import org.headroom.api.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the server listens, and the guard against doing so in the clear beyond this machine. */
final class ListenAddress {
  private static final int MAX_PORT = 65_535;

  @Option(
      names = "--port",
      paramLabel = "P",
      description = "The port; 0 takes a free one. Default: ${DEFAULT-VALUE}.")
  int port = 8080;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "The address to listen on. Default: ${DEFAULT-VALUE}.")
  String host = "127.0.0.1";

  @Option(
      names = "--keystore",
      paramLabel = "FILE",
      description =
          "Serve HTTPS with the key in this PKCS #12 file, whose password is in $HEADROOM_KEYSTORE_PASSWORD.")
  @Nullable Path keystore;

  @Option(
      names = "--insecure",
      description = "Allow plain HTTP beyond loopback, where tokens can be overheard.")
  boolean insecure;

  /** The checked address. Nothing is bound yet. */
  InetSocketAddress address() {
    if (port < 0 || port > MAX_PORT) {
      throw new BadInputException("--port is " + port + "; give one from 0 to " + MAX_PORT);
    }
    InetSocketAddress address = new InetSocketAddress(host, port);
    if (address.isUnresolved()) {
      throw new BadInputException(
          "--bind " + host + " is not a known address; give one of this machine");
    }
    if (!address.getAddress().isLoopbackAddress() && keystore == null && !insecure) {
      throw new BadInputException(
          "--bind "
              + host
              + " reaches beyond loopback, where tokens would travel in the clear; give --keystore FILE for TLS, or --insecure");
    }
    return address;
  }

  Optional<ServerKeyStore> tls() throws IOException {
    return keystore == null ? Optional.empty() : Optional.of(ServerKeyStore.read(keystore));
  }
}
