package org.headroom.proxy.internal.relay;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_GATEWAY;
import static io.netty.handler.codec.http.HttpResponseStatus.GATEWAY_TIMEOUT;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ConnectTimeoutException;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.util.ReferenceCountUtil;
import io.netty.util.concurrent.Future;
import java.net.UnknownHostException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * Forwards the requests of one client connection, one after the other, over one server connection.
 * Bodies are streamed, and no request is ever sent twice.
 */
abstract class HttpForwarder {
  /** A client cannot have timed out in less than this. */
  private static final long PROMPT_NANOS = 10_000_000;

  /** Long enough for a client on the local network to answer with a reset. */
  private static final int PROBE_MILLIS = 20;

  final Client client;
  final Dialer dialer;
  final HttpCodecs codecs = new HttpCodecs();
  private final ChannelHandler[] clientCodecs = codecs.forClient();
  private ChannelHandler[] serverCodecs = {};
  private @Nullable Connection idleServer;
  private @Nullable Endpoint idleEndpoint;
  private long arrivedAt;

  HttpForwarder(Client client, Dialer dialer) {
    this.client = client;
    this.dialer = dialer;
  }

  /** Decides what becomes of a request, and calls {@link #forward} or {@link #tunnel}. */
  abstract void handle(HttpRequest request) throws RequestRefusal;

  /** A connection to a server has opened. */
  void connected(Channel channel) {}

  /** The client has closed its end. Running the task ends its request, unless that is answered. */
  void clientStoppedWaiting(Runnable giveUp) {}

  /** The head of the final response has come. */
  void answered(HttpResponse response) {}

  /** A part of the final response's body has come. */
  void received(ByteBuf part) {}

  /** The response has ended, whole or not, or its client has gone. */
  void ended() {}

  /** The server will give no response. The cause says why no connection opened. */
  void unanswered(@Nullable Throwable cause) {}

  final void start() {
    client.addCodecs(clientCodecs);
    client.channel().closeFuture().addListener(closed -> closeIdleServer());
    readRequest();
  }

  final void refuse(RequestRefusal refusal) {
    client.onEnd(() -> {});
    client.write(refusal.response, client::closeAfterReply);
  }

  /** Sends a request whose target and {@code Host} are already those for the server. */
  final void forward(HttpRequest request, Endpoint endpoint) {
    Connection reusable = idleServer;
    if (reusable != null
        && endpoint.equals(idleEndpoint)
        && !reusable.hasEnded()
        && !reusable.hasUnread()) {
      idleServer = null;
      begin(new HttpExchange(this, request, endpoint, reusable, true));
      return;
    }
    dial(
        endpoint,
        true,
        server -> {
          serverCodecs = codecs.forServer();
          server.addCodecs(serverCodecs);
          begin(new HttpExchange(this, request, endpoint, server, false));
        });
  }

  /**
   * A request that was held up must not go out once its client has given up, or a retry would write
   * twice. But the client's close may lie behind an unread body, or be only a half-close. So it is
   * sent the response's first byte: a socket that is closed resets, and the second byte fails.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The write's outcome is seen in the connection.
  private void begin(HttpExchange next) {
    if (client.isReading() || System.nanoTime() - arrivedAt < PROMPT_NANOS) {
      next.start();
      return;
    }
    Runnable second = () -> client.write(codecs.nextByteEarly(), next::start);
    client.write(
        codecs.nextByteEarly(),
        () -> client.channel().eventLoop().schedule(second, PROBE_MILLIS, TimeUnit.MILLISECONDS));
  }

  /** Answers a CONNECT, and from then on only copies bytes. */
  final void tunnel(Endpoint endpoint) {
    dial(
        endpoint,
        false,
        server -> {
          client.removeCodecs(clientCodecs);
          client.write(
              Unpooled.wrappedBuffer(HttpMessages.tunnelEstablished()),
              () -> Tunnel.join(client, server));
        });
  }

  private void dial(Endpoint endpoint, boolean http, Consumer<Connection> next) {
    closeIdleServer();
    Future<Connection> server = dialer.connect(client, endpoint, http, this::connected);
    server.addListener(
        done -> {
          if (done.isSuccess()) {
            next.accept(server.getNow());
          } else if (!done.isCancelled()) {
            unanswered(done.cause());
            boolean late = done.cause() instanceof ConnectTimeoutException;
            String reason = "cannot reach " + endpoint + ": " + explain(done.cause());
            refuse(new RequestRefusal(late ? GATEWAY_TIMEOUT : BAD_GATEWAY, reason));
          }
        });
  }

  static String explain(Throwable cause) {
    if (cause instanceof UnknownHostException) {
      return "the name is not known";
    }
    return (cause instanceof SSLException ? "TLS failed: " : "") + cause.getMessage();
  }

  /** Keeps a server's connection for the client's next request. */
  final void keep(Connection server, Endpoint endpoint) {
    idleServer = server;
    idleEndpoint = endpoint;
    server.onEnd(this::closeIdleServer);
  }

  /** Leaves HTTP behind, after a 101. */
  final void upgrade(Connection server) {
    client.removeCodecs(clientCodecs);
    server.removeCodecs(serverCodecs);
    Tunnel.join(client, server);
  }

  final void readRequest() {
    client.waiting = false;
    client.onEnd(() -> {});
    client.read(
        message -> {
          if (!(message instanceof HttpRequest request)) {
            ReferenceCountUtil.release(message);
            client.close();
            return;
          }
          codecs.expectResponseTo(request);
          arrivedAt = System.nanoTime();
          if (HttpMessages.isHttp2Preface(request)) {
            client.write(HttpMessages.http2Refusal(), client::closeAfterReply);
            return;
          }
          try {
            HttpMessages.requireForwardable(request);
            client.waiting = true;
            client.readAhead();
            handle(request);
          } catch (RequestRefusal refusal) {
            ReferenceCountUtil.release(request);
            refuse(refusal);
          }
        });
  }

  private void closeIdleServer() {
    if (idleServer != null) {
      idleServer.close();
      idleServer = null;
    }
  }
}
