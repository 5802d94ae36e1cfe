package org.headroom.cluster.internal.config;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.headroom.api.BadInputException;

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
      List<X509Certificate> chain = Pem.certificates(config.certificate());
      List<X509Certificate> authorities = Pem.certificates(config.ca());
      TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
      trust.init(store(authorities));
      String algorithm = chain.get(0).getPublicKey().getAlgorithm();
      X509Certificate[] own = chain.toArray(X509Certificate[]::new);
      ((X509TrustManager) trust.getTrustManagers()[0]).checkClientTrusted(own, algorithm);
      KeyStore identity = store(List.of());
      identity.setKeyEntry("own", Pem.key(config.certificate(), algorithm), NO_PASSWORD, own);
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
    List<CompletableFuture<Knock>> knocks =
        addresses.stream()
            .map(
                address ->
                    CompletableFuture.supplyAsync(
                        () -> knock(address), task -> new Thread(task, "headroom-knock").start()))
            .toList();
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

  private static KeyStore store(List<X509Certificate> certificates)
      throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    for (X509Certificate certificate : certificates) {
      store.setCertificateEntry("ca-" + store.size(), certificate);
    }
    return store;
  }
}
