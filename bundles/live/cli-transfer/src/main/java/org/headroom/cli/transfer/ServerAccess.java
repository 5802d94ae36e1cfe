package org.headroom.cli.transfer;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.util.List;
import org.headroom.api.BadInputException;
import org.headroom.client.PinnedCertificates;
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
      names = "--server",
      paramLabel = "URL",
      description = "The address of a server that runs elsewhere.")
  private @Nullable URI server;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Its admin token, in place of the one in --data.")
  private @Nullable Path tokenFile;

  @Option(
      names = "--certificate",
      paramLabel = "PEM",
      description = "The one certificate that it may show, in place of the one in --data.")
  private @Nullable Path certificate;

  public Path data() {
    return data;
  }

  /** Whether {@code --server} was given. */
  public boolean isRemote() {
    return server != null;
  }

  public URI address() throws IOException {
    URI address = server == null ? URI.create(line(data.resolve("url"), "--server")) : server;
    if (!List.of("http", "https").contains(String.valueOf(address.getScheme()))
        || address.getHost() == null) {
      throw new BadInputException(
          "the server's address is '" + address + "'; write it as https://HOST:PORT");
    }
    return address;
  }

  public String adminToken() throws IOException {
    return line(tokenFile == null ? data.resolve("token") : tokenFile, "--token-file");
  }

  /** With no certificate to pin, an HTTPS server needs one that the JDK trusts. */
  public HttpClient httpClient() throws IOException {
    boolean tls = address().getScheme().equals("https");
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
    return http.build();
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

  /** The content of a file of one line, for which the option names another. */
  public static String line(Path file, String option) throws IOException {
    if (!Files.exists(file)) {
      throw new BadInputException(
          file + " is missing; give the folder of a running server with --data, or use " + option);
    }
    String line = TextDecoder.decode(Files.readAllBytes(file), note -> {}).strip();
    if (!line.matches("\\p{Graph}+")) {
      throw new BadInputException(file + " must hold one word; copy it from the server again");
    }
    return line;
  }
}
