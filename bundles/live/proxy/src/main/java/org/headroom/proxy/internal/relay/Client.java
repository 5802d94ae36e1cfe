package org.headroom.proxy.internal.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.http.HttpRequest;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** A program's connection to a port, which holds one of the port's places. */
public final class Client extends Connection {
  // For how many seconds a client may be silent while its port is full.
  private static final double CLOSED_GRACE = 2;
  private static final double IDLE_GRACE = 10;
  private static final double WAITING_GRACE = 60;

  final Listener port;
  final @Nullable String password;

  /** Whether it is in the middle of a request, and so has a reason to be silent. */
  boolean waiting;

  /** A client that names its own destinations gets to this machine's ports only from here. */
  boolean mayReachLoopback = true;

  private @Nullable Connection server;
  private long activeAt = System.nanoTime();

  Client(Channel channel, Listener port, @Nullable String password) {
    super(channel);
    this.port = port;
    this.password = password;
    channel.pipeline().addFirst(new Activity());
  }

  /** Names the connection that must go with this one, if it is evicted. */
  void servedBy(Connection server) {
    this.server = server;
  }

  boolean isOnThisMachine() {
    return channel().remoteAddress() instanceof InetSocketAddress from
        && from.getAddress().isLoopbackAddress();
  }

  boolean accepts(String given) {
    return password == null
        || MessageDigest.isEqual(given.getBytes(UTF_8), password.getBytes(UTF_8));
  }

  /** Any user name will do. */
  boolean isAuthorised(HttpRequest request) {
    if (password == null) {
      return true;
    }
    String basic =
        request.headers().get("Proxy-Authorization", "").replaceFirst("(?i)^Basic +", "");
    try {
      String pair = new String(Base64.getDecoder().decode(basic), UTF_8);
      return accepts(pair.substring(pair.indexOf(':') + 1));
    } catch (IllegalArgumentException notBase64) {
      return false;
    }
  }

  double silentSeconds() {
    return (System.nanoTime() - activeAt) / 1e9;
  }

  /** Above 1, it has been silent for long enough to lose its place. */
  double overdue() {
    return silentSeconds() / (hasEnded() ? CLOSED_GRACE : waiting ? WAITING_GRACE : IDLE_GRACE);
  }

  void evict() {
    reset();
    if (server != null) {
      server.reset();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The result reaches the writer's promise.
  private final class Activity extends ChannelDuplexHandler {
    @Override
    public void channelRead(ChannelHandlerContext context, Object bytes) {
      activeAt = System.nanoTime();
      port.traffic.bytesSent += ((ByteBuf) bytes).readableBytes();
      context.fireChannelRead(bytes);
    }

    @Override
    public void write(ChannelHandlerContext context, Object bytes, ChannelPromise promise) {
      activeAt = System.nanoTime();
      port.traffic.bytesReceived += ((ByteBuf) bytes).readableBytes();
      context.write(bytes, promise);
    }
  }
}
