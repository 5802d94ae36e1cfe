package org.headroom.proxy.internal.relay;

import io.netty.buffer.ByteBuf;
import io.netty.util.ReferenceCountUtil;
import java.util.function.Consumer;
import org.headroom.proxy.internal.pacing.ByteLimiter;

/** Serves SOCKS5 and HTTP proxying on one port, telling them apart by the first byte. */
public record TunnelService(Dialer dialer, ByteLimiter limiter) implements Consumer<Connection> {
  private static final int SOCKS4 = 4;
  private static final int SOCKS5 = 5;

  @Override
  public void accept(Connection client) {
    client.read(
        message -> {
          if (!(message instanceof ByteBuf bytes) || bytes.getByte(0) == SOCKS4) {
            ReferenceCountUtil.release(message);
            client.close();
            return;
          }
          if (bytes.getByte(0) == SOCKS5) {
            new SocksHandshake(client, dialer, limiter).start();
          } else {
            new ForwardProxy(client, dialer, limiter).start();
          }
          client.decodeAgain(bytes);
        });
  }
}
