package org.headroom.proxy.internal.relay;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.handler.codec.socksx.SocksVersion;
import java.util.function.Consumer;

/**
 * Serves SOCKS and HTTP proxying on one port, telling them apart by the first byte.
 *
 * @param pacing takes each connection to a far end under control
 */
public record TunnelService(Dialer dialer, Consumer<Channel> pacing) implements Consumer<Client> {
  /** Joins the services of a port's two tunnels, one for each direction. */
  public static TunnelService both(Consumer<Client> one, Consumer<Client> other) {
    TunnelService first = (TunnelService) one;
    return new TunnelService(first.dialer, first.pacing.andThen(((TunnelService) other).pacing));
  }

  @Override
  public void accept(Client client) {
    client.mayReachLoopback = client.isOnThisMachine();
    client.read(
        message -> {
          if (!(message instanceof ByteBuf bytes)) {
            client.close();
            return;
          }
          switch (SocksVersion.valueOf(bytes.getByte(0))) {
            case SOCKS4a -> SocksHandshake.refuseVersion4(client);
            case SOCKS5 -> new SocksHandshake(client, this).start();
            case UNKNOWN -> new ForwardProxy(client, this).start();
          }
          client.decodeAgain(bytes);
        });
  }
}
