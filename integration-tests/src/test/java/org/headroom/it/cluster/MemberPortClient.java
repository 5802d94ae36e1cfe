package org.headroom.it.cluster;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.Principal;
import java.security.PrivateKey;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.time.Duration;
import java.util.Base64;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509ExtendedKeyManager;
import org.jspecify.annotations.Nullable;

/**
 * Calls a member's port without the product's own checks, to see what the member itself accepts.
 */
final class MemberPortClient {
  private MemberPortClient() {}

  /**
   * Whether the member keeps talking after the handshake, in which it judges the certificate.
   *
   * @param silence after this long without a refusal, the caller counts as heard
   */
  static boolean isHeard(Path ca, @Nullable Path identity, int port, Duration silence)
      throws IOException, GeneralSecurityException {
    KeyStore trusted = KeyStore.getInstance("PKCS12");
    trusted.load(null, null);
    trusted.setCertificateEntry("ca", certificate(ca));
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(trusted);
    SSLContext context = SSLContext.getInstance("TLSv1.3");
    context.init(
        identity == null ? null : new KeyManager[] {insistOn(identity)},
        trust.getTrustManagers(),
        null);
    try (SSLSocket socket =
        (SSLSocket) context.getSocketFactory().createSocket("127.0.0.1", port)) {
      socket.startHandshake();
      socket.setSoTimeout((int) silence.toMillis());
      return socket.getInputStream().read() >= 0;
    } catch (SocketTimeoutException e) {
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Java's own key managers hold back a certificate from a CA that the other side did not name. */
  private static KeyManager insistOn(Path identity) throws IOException, GeneralSecurityException {
    X509Certificate[] chain = {certificate(identity)};
    PrivateKey key =
        KeyFactory.getInstance("EC")
            .generatePrivate(new PKCS8EncodedKeySpec(block(identity, "PRIVATE KEY")));
    return new X509ExtendedKeyManager() {
      @Override
      public String chooseClientAlias(String[] types, Principal[] issuers, Socket socket) {
        return "own";
      }

      @Override
      public String chooseServerAlias(String type, Principal[] issuers, Socket socket) {
        return "own";
      }

      @Override
      public String[] getClientAliases(String type, Principal[] issuers) {
        return new String[] {"own"};
      }

      @Override
      public String[] getServerAliases(String type, Principal[] issuers) {
        return new String[] {"own"};
      }

      @Override
      public X509Certificate[] getCertificateChain(String alias) {
        return chain;
      }

      @Override
      public PrivateKey getPrivateKey(String alias) {
        return key;
      }
    };
  }

  private static X509Certificate certificate(Path file)
      throws IOException, GeneralSecurityException {
    return (X509Certificate)
        CertificateFactory.getInstance("X.509")
            .generateCertificate(new ByteArrayInputStream(block(file, "CERTIFICATE")));
  }

  private static byte[] block(Path file, String label) throws IOException {
    return Base64.getMimeDecoder()
        .decode(Files.readString(file).split("-----(BEGIN|END) " + label + "-----", -1)[1]);
  }
}
