package org.headroom.proxy.internal.relay;

import io.netty.channel.Channel;
import io.netty.channel.ChannelException;
import io.netty.channel.ChannelFutureListener;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.proxy.ProxyHandler;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslProvider;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.Future;
import io.netty.util.concurrent.Promise;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.headroom.proxy.internal.relay.UpstreamProxies.Hop;
import org.jspecify.annotations.Nullable;

/** Opens connections to far ends. Names go to the system's resolver, as a program's own would. */
@SuppressWarnings("FutureReturnValueIgnored") // Each outcome reaches the caller's promise.
public final class Dialer {
  private static final int CONNECT_MILLIS = 120_000;

  /** An address that is silent for this long is raced by the next, as in RFC 8305. */
  private static final int HEAD_START_MILLIS = 250;

  private final Transport transport;
  private final List<X509Certificate> authorities;
  private final UpstreamProxies proxies;
  private @Nullable SslContext tlsContext;

  /**
   * Far ends must be certified by one of the authorities, or by one of the JDK's if none is given.
   */
  public Dialer(Transport transport, List<X509Certificate> authorities, UpstreamProxies proxies) {
    this.transport = transport;
    this.authorities = authorities;
    this.proxies = proxies;
  }

  /**
   * Connects for a client, and gives up if that goes.
   *
   * @param http whether the connection is for requests, which must then pass {@link #address}
   * @param connected gets the socket before any byte is sent or read
   */
  Future<Connection> connect(
      Client client, Endpoint endpoint, boolean http, Consumer<Channel> connected) {
    Attempt attempt = new Attempt(client, endpoint, http && !endpoint.tls(), connected);
    ChannelFutureListener giveUp = closed -> attempt.result.cancel(false);
    client.channel().closeFuture().addListener(giveUp);
    attempt.result.addListener(done -> client.channel().closeFuture().removeListener(giveUp));
    InetAddress literal = NetUtil.createInetAddressFromIpAddressString(attempt.first.host());
    if (literal != null) {
      attempt.start(List.of(literal));
    } else {
      transport.resolver.execute(attempt::resolve);
    }
    return attempt.result;
  }

  /** Readies a request for the upstream proxy, if one is to read it. */
  void address(HttpRequest request, Endpoint endpoint) {
    Hop hop = endpoint.tls() ? null : hopTo(endpoint, true);
    if (hop != null && !hop.socks()) {
      hop.address(request, endpoint);
    }
  }

  /** A shell whose programs are pointed at this proxy passes that on to the proxy itself. */
  private @Nullable Hop hopTo(Endpoint endpoint, boolean plainHttp) {
    Hop hop = proxies.to(endpoint, plainHttp);
    boolean own =
        hop != null
            && hop.endpoint().isLoopback()
            && transport.ports.contains(hop.endpoint().port());
    return own ? null : hop;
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

    /** Where the socket leads: to the endpoint, or to a proxy before it. */
    final Endpoint first;

    private final Client client;
    private final Endpoint endpoint;
    private final @Nullable Hop tunnel;
    private final Consumer<Channel> connected;
    private final List<Channel> started = new ArrayList<>();
    private List<InetAddress> addresses = List.of();
    private int failures;
    private boolean won;

    Attempt(Client client, Endpoint endpoint, boolean plainHttp, Consumer<Channel> connected) {
      Hop hop = hopTo(endpoint, plainHttp);
      first = hop == null ? endpoint : hop.endpoint();
      tunnel = hop != null && (hop.socks() || !plainHttp) ? hop : null;
      this.client = client;
      this.endpoint = endpoint;
      this.connected = connected;
    }

    void resolve() {
      try {
        if (first.host().isEmpty()) {
          throw new UnknownHostException("the name is empty");
        }
        List<InetAddress> found = List.of(InetAddress.getAllByName(first.host()));
        transport.loop().execute(() -> start(found));
      } catch (UnknownHostException e) {
        result.tryFailure(e);
      }
    }

    void start(List<InetAddress> found) {
      if (!client.mayReachLoopback
          && first.equals(endpoint)
          && found.stream().anyMatch(to -> to.isLoopbackAddress() || to.isAnyLocalAddress())) {
        result.tryFailure(new ConnectException("other machines may not reach this one's loopback"));
      }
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
      transport.prepare(channel);
      Connection connection = new Connection(channel);
      InetSocketAddress address = new InetSocketAddress(addresses.get(index), first.port());
      if (tunnel != null) {
        ProxyHandler handshake = tunnel.handshake(address);
        handshake.setConnectTimeoutMillis(CONNECT_MILLIS);
        connection.addCodecs(handshake);
      }
      InetSocketAddress destination =
          tunnel == null
              ? address
              : InetSocketAddress.createUnresolved(endpoint.host(), endpoint.port());
      channel.config().setConnectTimeoutMillis(CONNECT_MILLIS);
      transport
          .loop()
          .register(channel)
          .addListener(
              registered ->
                  channel.connect(destination).addListener(outcome -> finish(connection, outcome)));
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
        client.servedBy(connection);
        ProxyHandler handshake = connection.channel().pipeline().get(ProxyHandler.class);
        if (handshake == null) {
          secure(connection);
        } else {
          whenDone(handshake.connectFuture(), () -> secure(connection));
        }
        return;
      }
      connection.close();
      if (!won && ++failures == addresses.size()) {
        result.tryFailure(outcome.cause());
      }
      tryAddress(started.size());
    }

    private void whenDone(Future<?> step, Runnable next) {
      step.addListener(
          done -> {
            if (done.isSuccess()) {
              next.run();
            } else {
              result.tryFailure(done.cause());
            }
          });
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
        whenDone(tls.handshakeFuture(), () -> result.trySuccess(connection));
        connection.addCodecs(tls);
        connection.channel().read();
      } catch (SSLException e) {
        result.tryFailure(e);
      }
    }
  }
}
