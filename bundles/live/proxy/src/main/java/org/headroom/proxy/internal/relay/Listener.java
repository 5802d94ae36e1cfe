package org.headroom.proxy.internal.relay;

import static java.util.Objects.requireNonNull;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ServerChannelRecvByteBufAllocator;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A port. At its limit, the connection that is longest overdue gives up its place. While none is
 * overdue, new ones wait in the kernel.
 */
public final class Listener implements AutoCloseable {
  public static final int MAX_CONNECTIONS = 1024;

  private static final System.Logger LOG = System.getLogger(Listener.class.getName());

  /**
   * With loopback's usual buffers a program could write megabytes ahead of a slow flow, and then
   * time out waiting for the reply.
   */
  private static final int BUFFER_BYTES = 64 << 10;

  public final PortTraffic traffic = new PortTraffic();

  private final Transport transport;
  private final Channel server;
  private final int number;
  private final Set<Client> clients = new HashSet<>();
  private @Nullable Consumer<Client> service;
  private @Nullable String password;
  private boolean retrying;
  private boolean warned;

  /** Binds the port. Connections wait until {@link #serve} is called. */
  public Listener(Transport transport, InetSocketAddress address) throws IOException {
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
    ChannelFuture bound = bootstrap.bind(address).awaitUninterruptibly();
    if (!bound.isSuccess()) {
      throw new IOException(bound.cause().getMessage(), bound.cause());
    }
    server = bound.channel();
    number = ((InetSocketAddress) server.localAddress()).getPort();
    transport.ports.add(number);
  }

  public int number() {
    return number;
  }

  /** Call it on the event loop. */
  public int connections() {
    return clients.size();
  }

  /** Says who gets new connections from now on. Open ones stay where they are. */
  public void serve(Consumer<Client> newService, @Nullable String newPassword) {
    transport
        .loop()
        .execute(
            () -> {
              service = newService;
              password = newPassword;
              makeRoom();
            });
  }

  /** Whether a connection that is still open has moved a byte lately. Call it on the event loop. */
  public boolean wasActiveWithin(Duration span) {
    return clients.stream().anyMatch(client -> client.silentSeconds() < span.toSeconds());
  }

  /** Stops accepting. Open connections go on. */
  @Override
  public void close() {
    if (server.isOpen()) {
      transport.ports.remove(number);
      server.close().awaitUninterruptibly();
    }
  }

  private void accept(Channel channel) {
    transport.prepare(channel);
    Client client = new Client(channel, this, password);
    clients.add(client);
    channel
        .closeFuture()
        .addListener(
            closed -> {
              clients.remove(client);
              makeRoom();
            });
    requireNonNull(service).accept(client);
    makeRoom();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The retry has no result.
  private void makeRoom() {
    server.config().setAutoRead(clients.size() < MAX_CONNECTIONS);
    warned &= clients.size() > MAX_CONNECTIONS / 2;
    if (clients.size() < MAX_CONNECTIONS) {
      return;
    }
    if (!warned) {
      warned = true;
      LOG.log(
          Level.WARNING,
          "port %d is full, with %d connections; closed and idle ones give up their places"
              .formatted(number, clients.size()));
    }
    Client stalest = Collections.max(clients, Comparator.comparingDouble(Client::overdue));
    if (stalest.overdue() > 1) {
      stalest.evict();
    } else if (!retrying) {
      retrying = true;
      Runnable retry =
          () -> {
            retrying = false;
            makeRoom();
          };
      transport.loop().schedule(retry, 500, TimeUnit.MILLISECONDS);
    }
  }
}
