package org.headroom.proxy.internal.relay;

import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslProvider;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.netty.util.concurrent.Future;
import io.netty.util.concurrent.Promise;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Opens connections to far ends. Names go to the system's resolver, as a program's own would. */
@SuppressWarnings("FutureReturnValueIgnored") // Each outcome reaches the caller's promise.
public final class Dialer implements AutoCloseable {
  private static final int RESOLVER_THREADS = 16;
  private static final int CONNECT_MILLIS = 120_000;

  /** An address that is silent for this long is raced by the next, as in RFC 8305. */
  private static final int HEAD_START_MILLIS = 250;

  private final Transport transport;
  private final List<X509Certificate> authorities;
  private final ThreadPoolExecutor resolver =
      new ThreadPoolExecutor(
          RESOLVER_THREADS,
          RESOLVER_THREADS,
          10,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          new DefaultThreadFactory("headroom-resolver", true));
  private @Nullable SslContext tlsContext;

  /**
   * Far ends must be certified by one of the authorities, or by one of the JDK's if none is given.
   */
  public Dialer(Transport transport, List<X509Certificate> authorities) {
    this.transport = transport;
    this.authorities = authorities;
    resolver.allowCoreThreadTimeOut(true);
  }

  /** The callback gets the socket before any byte is sent or read. Cancelling stops the attempt. */
  Future<Connection> connect(Endpoint endpoint, Consumer<Channel> connected) {
    Attempt attempt = new Attempt(endpoint, connected);
    InetAddress literal = NetUtil.createInetAddressFromIpAddressString(endpoint.host());
    if (literal != null) {
      attempt.start(List.of(literal));
    } else {
      resolver.execute(attempt::resolve);
    }
    return attempt.result;
  }

  @Override
  public void close() {
    resolver.shutdownNow();
  }

  private SslContext tlsContext() throws SSLException {
    if (tlsContext == null) {
      SslContextBuilder builder =
          SslContextBuilder.forClient()
              .sslProvider(SslProvider.JDK)
              .endpointIdentificationAlgorithm("HTTPS");
      tlsContext = (authorities.isEmpty() ? builder : builder.trustManager(authorities)).build();
    }
    return tlsContext;
  }

  /** Tries the addresses of one endpoint until one connects. */
  private final class Attempt {
    final Promise<Connection> result = transport.loop().newPromise();
    private final Endpoint endpoint;
    private final Consumer<Channel> connected;
    private final List<Channel> started = new ArrayList<>();
    private List<InetAddress> addresses = List.of();
    private int failures;
    private boolean won;

    Attempt(Endpoint endpoint, Consumer<Channel> connected) {
      this.endpoint = endpoint;
      this.connected = connected;
    }

    void resolve() {
      try {
        if (endpoint.host().isEmpty()) {
          throw new UnknownHostException("the name is empty");
        }
        List<InetAddress> found = List.of(InetAddress.getAllByName(endpoint.host()));
        transport.loop().execute(() -> start(found));
      } catch (UnknownHostException e) {
        result.tryFailure(e);
      }
    }

    void start(List<InetAddress> found) {
      addresses = found;
      result.addListener(
          done -> {
            if (!done.isSuccess()) {
              started.forEach(Channel::close);
            }
          });
      tryAddress(0);
    }

    private void tryAddress(int index) {
      if (won || result.isDone() || index != started.size() || index == addresses.size()) {
        return;
      }
      Channel channel;
      try {
        channel = transport.newSocket();
      } catch (ChannelException outOfDescriptors) {
        result.tryFailure(outOfDescriptors);
        return;
      }
      started.add(channel);
      Connection connection = transport.adopt(channel);
      channel.config().setConnectTimeoutMillis(CONNECT_MILLIS);
      transport
          .loop()
          .register(channel)
          .addListener(
              registered ->
                  channel
                      .connect(new InetSocketAddress(addresses.get(index), endpoint.port()))
                      .addListener(outcome -> finish(connection, outcome)));
      if (index + 1 < addresses.size()) {
        transport
            .loop()
            .schedule(() -> tryAddress(index + 1), HEAD_START_MILLIS, TimeUnit.MILLISECONDS);
      }
    }

    private void finish(Connection connection, Future<?> outcome) {
      if (outcome.isSuccess() && !won) {
        won = true;
        started.stream()
            .filter(other -> !other.equals(connection.channel()))
            .forEach(Channel::close);
        connected.accept(connection.channel());
        secure(connection);
        return;
      }
      connection.close();
      if (!won && ++failures == addresses.size()) {
        result.tryFailure(outcome.cause());
      }
      tryAddress(started.size());
    }

    private void secure(Connection connection) {
      if (!endpoint.tls()) {
        result.trySuccess(connection);
        return;
      }
      try {
        SslHandler tls =
            tlsContext().newHandler(connection.channel().alloc(), endpoint.host(), endpoint.port());
        tls.setHandshakeTimeoutMillis(CONNECT_MILLIS);
        tls.handshakeFuture()
            .addListener(
                handshake -> {
                  if (handshake.isSuccess()) {
                    result.trySuccess(connection);
                  } else {
                    result.tryFailure(handshake.cause());
                  }
                });
        connection.addCodecs(tls);
        connection.channel().read();
      } catch (SSLException e) {
        result.tryFailure(e);
      }
    }
  }
}
