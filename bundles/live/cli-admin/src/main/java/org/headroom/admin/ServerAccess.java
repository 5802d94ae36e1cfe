package org.headroom.admin;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.List;
import org.headroom.api.BadInputException;
import org.headroom.client.PinnedCertificates;
import org.headroom.client.ServerConnection;
import org.headroom.common.FolderLock;
import org.headroom.common.TextDecoder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where a server is and how to trust it. A data folder holds all of that. */
public final class ServerAccess {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description =
          "The server's data folder, with its address and token (default: headroom-data).")
  private Path data = Path.of("headroom-data");

  @Option(
      names = {"--server", "--url"},
      paramLabel = "URL",
      description = "The address of a server that runs elsewhere.")
  private @Nullable URI server;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Its token, in place of the one in --data. To join, its join-token is enough.")
  private @Nullable Path tokenFile;

  @Option(
      names = "--certificate",
      paramLabel = "PEM",
      description = "The one certificate that it may show, in place of the one in --data.")
  private @Nullable Path certificate;

  @Option(
      names = "--insecure",
      description = "Allow plain HTTP beyond this machine, where tokens can be overheard.")
  private boolean insecure;

  public ServerAccess() {}

  public ServerAccess(Path data, @Nullable URI server) {
    this.data = data;
    this.server = server;
  }

  public Path data() {
    return data;
  }

  public boolean isInsecure() {
    return insecure;
  }

  /** Whether {@code --server} was given. */
  public boolean isRemote() {
    return server != null;
  }

  public URI address() throws IOException {
    URI address = server == null ? localAddress() : server;
    if (!List.of("http", "https").contains(String.valueOf(address.getScheme()))
        || address.getHost() == null) {
      throw new BadInputException(
          "the server's address is '" + address + "'; write it as https://HOST:PORT");
    }
    return address;
  }

  /** Once a server is gone, anything may have its port, and must not be sent the token. */
  private URI localAddress() throws IOException {
    if (!FolderLock.isHeld(data)) {
      throw new BadInputException(
          "no server runs on %s; start one with 'headroom serve', or give the --data that it has"
              .formatted(data));
    }
    if (!Files.exists(data.resolve("url"))) {
      throw new IOException("the server on " + data + " is still starting; try again in a moment");
    }
    return URI.create(word(data.resolve("url")));
  }

  public String token() throws IOException {
    return word(tokenFile == null ? data.resolve("token") : tokenFile);
  }

  /** With no certificate to pin, an HTTPS server needs one that the JDK trusts. */
  public ServerConnection connection() throws IOException {
    URI address = address();
    boolean tls = address.getScheme().equals("https");
    if (certificate != null && !tls) {
      throw new BadInputException(
          "--certificate needs a server whose address begins with https://");
    }
    // The answers are small, and handing them to a pool of threads costs more than reading them.
    HttpClient.Builder http =
        HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).executor(Runnable::run);
    Path pem = certificate == null ? data.resolve("certificate.pem") : certificate;
    if (tls && (certificate != null || Files.exists(pem))) {
      http.sslContext(PinnedCertificates.sslContext(pem));
    }
    try {
      return insecure
          ? ServerConnection.insecure(http.build(), address)
          : ServerConnection.to(http.build(), address);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }

  public AdminClient connect() throws IOException {
    return connect(Duration.ofMinutes(2));
  }

  public AdminClient connect(Duration deadline) throws IOException {
    return new AdminClient(this, connection(), token(), deadline);
  }

  /**
   * Turns a failed request into bad input if the certificate was its cause: no retry cures that.
   */
  public void requireTrusted(Exception failure) throws IOException {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof CertificateException) {
        throw new BadInputException(
            "%s is not trusted (%s); copy certificate.pem from its data folder, and give it as --certificate"
                .formatted(address(), cause.getMessage()),
            failure);
      }
    }
  }

  /** The content of a file of one word. */
  public static String word(Path file) throws IOException {
    String line = TextDecoder.decode(Files.readAllBytes(file), note -> {}).strip();
    if (!line.matches("\\p{Graph}+")) {
      throw new BadInputException(file + " must hold one word; copy it from the server again");
    }
    return line;
  }
}
