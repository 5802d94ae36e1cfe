package org.headroom.proxy.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import org.headroom.api.BadInputException;
import org.headroom.common.Tls;
import org.headroom.proxy.internal.quota.QuotaScheduler;
import org.headroom.proxy.internal.relay.Listener;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What counts as congestion, how many requests may wait, and which targets are trusted. */
final class PacingOptions {
  @Option(
      names = "--queue-millis",
      paramLabel = "MS",
      description = "The standing queue that counts as congestion in a tunnel (default: 10).")
  private double queueMillis = 10;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description =
          "How long clients wait; a request that would wait longer gets 429 (default: 30).")
  private double timeoutSeconds = 30;

  @Option(
      names = "--max-waiting",
      paramLabel = "N",
      description = "How many requests of a flow may wait; more get 429 (default: 256).")
  private int maxWaiting = 256;

  @Option(
      names = "--target-ca",
      paramLabel = "PEM",
      description = "Verify targets against these certificates, in place of the JDK's.")
  private @Nullable Path authorities;

  PacingOptions checked() {
    BadInputException.requirePositive("--queue-millis", queueMillis);
    BadInputException.requirePositive("--timeout", timeoutSeconds);
    BadInputException.requireBetween("--max-waiting", maxWaiting, 1, Listener.MAX_CONNECTIONS);
    return this;
  }

  double queueSeconds() {
    return queueMillis / 1e3;
  }

  Duration timeout() {
    return Duration.ofNanos((long) (timeoutSeconds * 1e9));
  }

  QuotaScheduler.Queueing queueing() {
    return new QuotaScheduler.Queueing(maxWaiting, timeoutSeconds);
  }

  List<X509Certificate> authorities() throws IOException {
    return authorities(authorities);
  }

  /** Empty if the JDK's are to be used. */
  static List<X509Certificate> authorities(@Nullable Path authorities) throws IOException {
    if (authorities == null) {
      return List.of();
    }
    try {
      return Tls.certificates(Files.readString(authorities, ISO_8859_1));
    } catch (CertificateException e) {
      throw new BadInputException(authorities + " holds no certificate; give a PEM file", e);
    }
  }
}
