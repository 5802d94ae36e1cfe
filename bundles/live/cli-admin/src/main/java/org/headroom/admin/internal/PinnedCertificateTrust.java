package org.headroom.admin.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.List;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.TrustManagerFactory;

/** Trusts the certificate that a server left in its data folder, under any name, and no other. */
final class PinnedCertificateTrust {
  private PinnedCertificateTrust() {}

  static void pin(HttpsURLConnection connection, Path pem) throws IOException {
    try (InputStream in = Files.newInputStream(pem)) {
      List<Certificate> pinned =
          List.copyOf(CertificateFactory.getInstance("X.509").generateCertificates(in));
      KeyStore trusted = KeyStore.getInstance("PKCS12");
      trusted.load(null, null);
      for (Certificate certificate : pinned) {
        trusted.setCertificateEntry("server" + trusted.size(), certificate);
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(trusted);
      SSLContext tls = SSLContext.getInstance("TLS");
      tls.init(null, trust.getTrustManagers(), null);
      connection.setSSLSocketFactory(tls.getSocketFactory());
      connection.setHostnameVerifier(
          (name, session) -> {
            try {
              return pinned.contains(session.getPeerCertificates()[0]);
            } catch (SSLPeerUnverifiedException e) {
              return false;
            }
          });
    } catch (GeneralSecurityException e) {
      throw new IOException(
          pem + " holds no certificate; restart the server to have it written again", e);
    }
  }
}
