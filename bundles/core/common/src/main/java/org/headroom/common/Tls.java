package org.headroom.common;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** Certificates as PEM text, and TLS that trusts given certificates in place of the system's. */
public final class Tls {
  public static final String CERTIFICATE = "CERTIFICATE";
  public static final String PRIVATE_KEY = "PRIVATE KEY";

  private static final int PEM_LINE = 64;

  private Tls() {}

  public static String pem(String label, byte[] content) {
    String body = Base64.getMimeEncoder(PEM_LINE, new byte[] {'\n'}).encodeToString(content);
    return "-----BEGIN " + label + "-----\n" + body + "\n-----END " + label + "-----\n";
  }

  /** The content of each block with this label, of which there must be one at least. */
  public static List<byte[]> blocks(String label, String pem) throws CertificateException {
    try {
      List<byte[]> blocks =
          Pattern.compile("-----BEGIN " + label + "-----([^-]*)-----END")
              .matcher(pem)
              .results()
              .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
              .toList();
      if (blocks.isEmpty()) {
        throw new CertificateException("it holds no " + label + " in PEM form");
      }
      return blocks;
    } catch (IllegalArgumentException e) {
      throw new CertificateException("its " + label + " is damaged", e);
    }
  }

  public static List<X509Certificate> certificates(String pem) throws CertificateException {
    CertificateFactory factory = CertificateFactory.getInstance("X.509");
    List<X509Certificate> certificates = new ArrayList<>();
    for (byte[] block : blocks(CERTIFICATE, pem)) {
      certificates.add(
          (X509Certificate) factory.generateCertificate(new ByteArrayInputStream(block)));
    }
    return certificates;
  }

  /** An empty key store in memory. */
  public static KeyStore keyStore() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    return store;
  }

  /** Trusts these certificates, those that they signed, and no other. */
  public static X509TrustManager trusting(List<X509Certificate> anchors)
      throws GeneralSecurityException, IOException {
    KeyStore store = keyStore();
    for (X509Certificate anchor : anchors) {
      store.setCertificateEntry("trusted-" + store.size(), anchor);
    }
    TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
    factory.init(store);
    return (X509TrustManager) factory.getTrustManagers()[0];
  }

  /** Without keys, it has no certificate of its own to show. */
  public static SSLContext context(KeyManager @Nullable [] keys, X509TrustManager trust)
      throws GeneralSecurityException {
    SSLContext context = SSLContext.getInstance("TLSv1.3");
    context.init(keys, new TrustManager[] {trust}, null);
    return context;
  }
}
