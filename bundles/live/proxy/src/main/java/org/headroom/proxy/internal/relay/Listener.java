package org.headroom.proxy.internal.relay;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ServerChannelRecvByteBufAllocator;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A port on 127.0.0.1. At its limit it accepts no more, and new connections wait in the kernel. */
public final class Listener implements AutoCloseable {
  public static final int MAX_CONNECTIONS = 1024;

  /**
   * With loopback's usual buffers a program could write megabytes ahead of a slow flow, and then
   * time out waiting for the reply.
   */
  private static final int BUFFER_BYTES = 64 << 10;

  private final Transport transport;
  private final Channel server;
  private volatile @Nullable Consumer<Connection> service;
  private int connections;

  /** Binds the port. Connections wait until {@link #serve} is called. */
  public Listener(Transport transport, int port) throws IOException {
    this.transport = transport;
    ServerBootstrap bootstrap =
        transport
            .serverBootstrap()
            .option(ChannelOption.AUTO_READ, false)
            .option(
                ChannelOption.RCVBUF_ALLOCATOR,
                new ServerChannelRecvByteBufAllocator().maxMessagesPerRead(1))
            .option(ChannelOption.SO_RCVBUF, BUFFER_BYTES)
            .childOption(ChannelOption.SO_SNDBUF, 2 * BUFFER_BYTES)
            .childHandler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    accept(channel);
                  }
                });
    ChannelFuture bound = bootstrap.bind(NetUtil.LOCALHOST4, port).awaitUninterruptibly();
    if (!bound.isSuccess()) {
      throw new IOException(bound.cause().getMessage(), bound.cause());
    }
    server = bound.channel();
  }

  /** Says who gets new connections from now on. Open ones stay where they are. */
  public void serve(Consumer<Connection> newService) {
    service = newService;
    transport.loop().execute(() -> count(0));
  }

  /** Stops accepting. Open connections go on. */
  @Override
  public void close() {
    server.close().awaitUninterruptibly();
  }

  private void accept(Channel channel) {
    count(1);
    channel.closeFuture().addListener(closed -> count(-1));
    Connection connection = transport.adopt(channel);
    Consumer<Connection> current = service;
    if (current == null) {
      connection.reset();
    } else {
      current.accept(connection);
    }
  }

  private void count(int change) {
    connections += change;
    server.config().setAutoRead(connections < MAX_CONNECTIONS);
  }
}
