package org.headroom.cluster.internal.config;

import static java.util.concurrent.CompletableFuture.supplyAsync;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.headroom.api.BadInputException;
import org.headroom.common.TextDecoder;
import org.headroom.common.Tls;

/** Mutual TLS that trusts the cluster's own authority and no other. */
public final class MutualTlsContext {
  /** The key stores never leave memory. */
  private static final char[] NO_PASSWORD = {};

  private static final int KNOCK_MILLIS = 5000;

  /** What a listed address does when it is called. */
  public enum Answer {
    SILENT,
    /** Something listens there, but not with a certificate of this cluster. */
    FOREIGN,
    TRUSTED
  }

  /**
   * The result of a call.
   *
   * @param from the address of this machine that reaches it
   */
  public record Knock(MemberAddress address, Answer answer, InetAddress from) {}

  private final SSLContext context;

  /** Refuses a certificate that the other members would refuse. */
  public MutualTlsContext(ClusterConfig config) {
    try {
      String pem = read(config.certificate(), Tls.CERTIFICATE, Tls.PRIVATE_KEY);
      X509Certificate[] own = Tls.certificates(pem).toArray(X509Certificate[]::new);
      KeyStore anchors = emptyStore();
      for (X509Certificate anchor : Tls.certificates(read(config.ca(), Tls.CERTIFICATE))) {
        anchors.setCertificateEntry("trusted-" + anchors.size(), anchor);
      }
      TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
      trust.init(anchors);
      String algorithm = own[0].getPublicKey().getAlgorithm();
      ((X509TrustManager) trust.getTrustManagers()[0]).checkClientTrusted(own, algorithm);
      PrivateKey key =
          KeyFactory.getInstance(algorithm)
              .generatePrivate(new PKCS8EncodedKeySpec(Tls.blocks(Tls.PRIVATE_KEY, pem).get(0)));
      KeyStore identity = emptyStore();
      identity.setKeyEntry("own", key, NO_PASSWORD, own);
      KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
      keys.init(identity, NO_PASSWORD);
      context = SSLContext.getInstance("TLSv1.3");
      context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    } catch (GeneralSecurityException | IOException e) {
      throw new BadInputException(
          "%s: the certificate is damaged, out of date or not signed by %s; take both files from one run of 'headroom cluster init'"
              .formatted(config.certificate(), config.ca()),
          e);
    }
  }

  public SSLContext context() {
    return context;
  }

  /** Shakes hands with some listed members, all at once. */
  public List<Knock> knock(List<MemberAddress> addresses) {
    Executor threads = task -> new Thread(task, "headroom-knock").start();
    List<CompletableFuture<Knock>> knocks =
        addresses.stream().map(one -> supplyAsync(() -> knock(one), threads)).toList();
    return knocks.stream().map(CompletableFuture::join).toList();
  }

  private Knock knock(MemberAddress address) {
    InetAddress from = InetAddress.getLoopbackAddress();
    try (SSLSocket socket = (SSLSocket) context.getSocketFactory().createSocket()) {
      socket.connect(new InetSocketAddress(address.host(), address.port()), KNOCK_MILLIS);
      from = socket.getLocalAddress();
      socket.setSoTimeout(KNOCK_MILLIS);
      socket.startHandshake();
      return new Knock(address, Answer.TRUSTED, from);
    } catch (IOException e) {
      // A member that is stopping hangs up in the handshake, which says nothing about certificates.
      boolean judged = e instanceof SSLException && !(e.getCause() instanceof IOException);
      return new Knock(address, judged ? Answer.FOREIGN : Answer.SILENT, from);
    }
  }

  /** The text of a PEM file that has a block with each of these labels. */
  private static String read(Path file, String... labels) {
    try {
      String pem = TextDecoder.decode(Files.readAllBytes(file), note -> {});
      for (String label : labels) {
        Tls.blocks(label, pem);
      }
      return pem;
    } catch (IOException | CertificateException e) {
      String cause = e instanceof IOException ? "it cannot be read" : e.getMessage();
      throw new BadInputException(
          file + ": " + cause + "; use the file that 'headroom cluster init' wrote", e);
    }
  }

  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    return store;
  }
}
