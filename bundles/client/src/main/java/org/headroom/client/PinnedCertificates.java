package org.headroom.client;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509ExtendedTrustManager;

/** TLS to a server that is known by its certificate, and not by a name or an authority. */
public final class PinnedCertificates {
  private PinnedCertificates() {}

  /**
   * A context that trusts the certificates in a file, under any host name, and no others.
   *
   * @param pem as the {@code certificate.pem} in a server's data folder
   */
  public static SSLContext sslContext(Path pem) throws IOException {
    try (InputStream in = Files.newInputStream(pem)) {
      List<?> pinned =
          List.copyOf(CertificateFactory.getInstance("X.509").generateCertificates(in));
      if (pinned.isEmpty()) {
        throw new CertificateException("the file is empty");
      }
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, new TrustManager[] {new ExactMatch(pem, pinned)}, null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new IOException(
          pem + " holds no certificate; copy certificate.pem from the server's data folder", e);
    }
  }

  /** The JDK leaves the check of the host name to a trust manager of this extended kind. */
  private static final class ExactMatch extends X509ExtendedTrustManager {
    private final Path pem;
    private final List<?> pinned;

    ExactMatch(Path pem, List<?> pinned) {
      this.pem = pem;
      this.pinned = pinned;
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type)
        throws CertificateException {
      if (!pinned.contains(chain[0])) {
        throw new CertificateException("the server's certificate is not the one in " + pem);
      }
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket)
        throws CertificateException {
      checkServerTrusted(chain, type);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine)
        throws CertificateException {
      checkServerTrusted(chain, type);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type)
        throws CertificateException {
      throw new CertificateException("this context is for clients");
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket)
        throws CertificateException {
      checkClientTrusted(chain, type);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine)
        throws CertificateException {
      checkClientTrusted(chain, type);
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
      return new X509Certificate[0];
    }
  }
}
