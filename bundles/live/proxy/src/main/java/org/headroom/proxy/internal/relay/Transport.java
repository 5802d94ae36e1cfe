package org.headroom.proxy.internal.relay;

import static io.netty.channel.socket.InternetProtocolFamily.IPv4;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollEventLoopGroup;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.channel.unix.IntegerUnixChannelOption;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.nio.channels.spi.SelectorProvider;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.headroom.proxy.internal.pacing.ReadSize;

/** The one thread that serves all sockets, and their buffers. */
public final class Transport implements AutoCloseable {
  /** Reads shrink as sockets multiply, so that all of them together take about this much. */
  private static final int READ_BUDGET_BYTES = 4 << 20;

  private static final int MIN_READ_BYTES = 4 << 10;
  private static final int MAX_READ_BYTES = 128 << 10;

  private static final int RESOLVER_THREADS = 16;
  private static final int ETHERNET_MSS = 1460;
  private static final ChannelOption<Integer> TCP_MAXSEG =
      new IntegerUnixChannelOption("TCP_MAXSEG", 6, 2);

  /** The ports that this process listens on. */
  final Set<Integer> ports = ConcurrentHashMap.newKeySet();

  /** The system's resolver blocks, so names are looked up on these threads. */
  final ThreadPoolExecutor resolver =
      new ThreadPoolExecutor(
          RESOLVER_THREADS,
          RESOLVER_THREADS,
          10,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          new DefaultThreadFactory("headroom-resolver", true));

  private final boolean epoll;
  private final EventLoopGroup group;

  /** One arena with chunks of 1 MiB; the default reserves several times what a proxy needs. */
  private final ByteBufAllocator buffers =
      new PooledByteBufAllocator(true, 1, 1, 8192, 7, 0, 0, false);

  private int sockets;

  /** Linux's epoll gives access to TCP's statistics; Java's own sockets work everywhere. */
  public Transport(boolean epoll) {
    this.epoll = epoll;
    resolver.allowCoreThreadTimeOut(true);
    ThreadFactory thread = new DefaultThreadFactory("headroom-proxy", true);
    group = epoll ? new EpollEventLoopGroup(1, thread) : new NioEventLoopGroup(1, thread);
  }

  public static boolean hasEpoll() {
    return Epoll.isAvailable();
  }

  public EventLoop loop() {
    return group.next();
  }

  ServerBootstrap serverBootstrap() {
    ChannelFactory<ServerChannel> factory =
        () ->
            limitSegments(
                epoll
                    ? new EpollServerSocketChannel(IPv4)
                    : new NioServerSocketChannel(SelectorProvider.provider(), IPv4));
    return new ServerBootstrap().group(group).channelFactory(factory);
  }

  Channel newSocket() {
    return limitSegments(epoll ? new EpollSocketChannel() : new NioSocketChannel());
  }

  /** Buffers and windows grow with the segment size, and loopback's 64 kB is too coarse to pace. */
  private <C extends Channel> C limitSegments(C channel) {
    if (epoll) {
      channel.config().setOption(TCP_MAXSEG, ETHERNET_MSS);
    }
    return channel;
  }

  /** Prepares a socket, before anything is read from it. */
  void prepare(Channel channel) {
    sockets++;
    channel.closeFuture().addListener(closed -> sockets--);
    channel.config().setAutoRead(false).setAutoClose(false).setAllocator(buffers);
    channel.config().setRecvByteBufAllocator(new ReadSize(channel, this::affordableRead));
    channel.config().setOption(ChannelOption.ALLOW_HALF_CLOSURE, true);
    channel.config().setOption(ChannelOption.TCP_NODELAY, true);
    channel.config().setOption(ChannelOption.SO_KEEPALIVE, true);
    // If this process dies, its peers must see an error and not an orderly end.
    channel.config().setOption(ChannelOption.SO_LINGER, 0);
  }

  private int affordableRead() {
    int even = Integer.highestOneBit(READ_BUDGET_BYTES / Math.max(1, sockets));
    return Math.max(MIN_READ_BYTES, Math.min(MAX_READ_BYTES, even));
  }

  @Override
  public void close() {
    resolver.shutdownNow();
    group.shutdownGracefully(0, 2, TimeUnit.SECONDS).awaitUninterruptibly();
  }
}
