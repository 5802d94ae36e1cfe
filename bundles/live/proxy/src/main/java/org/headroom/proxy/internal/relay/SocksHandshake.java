package org.headroom.proxy.internal.relay;

import io.netty.channel.ChannelHandler;
import io.netty.channel.ConnectTimeoutException;
import io.netty.handler.codec.socksx.v5.DefaultSocks5CommandResponse;
import io.netty.handler.codec.socksx.v5.DefaultSocks5InitialResponse;
import io.netty.handler.codec.socksx.v5.Socks5AddressType;
import io.netty.handler.codec.socksx.v5.Socks5AuthMethod;
import io.netty.handler.codec.socksx.v5.Socks5CommandRequest;
import io.netty.handler.codec.socksx.v5.Socks5CommandRequestDecoder;
import io.netty.handler.codec.socksx.v5.Socks5CommandStatus;
import io.netty.handler.codec.socksx.v5.Socks5CommandType;
import io.netty.handler.codec.socksx.v5.Socks5InitialRequest;
import io.netty.handler.codec.socksx.v5.Socks5InitialRequestDecoder;
import io.netty.handler.codec.socksx.v5.Socks5ServerEncoder;
import io.netty.util.concurrent.Future;
import java.net.ConnectException;
import org.headroom.proxy.internal.pacing.ByteLimiter;

/** SOCKS5's CONNECT without authentication (RFC 1928), up to where the tunnel begins. */
final class SocksHandshake {
  private final Connection client;
  private final Dialer dialer;
  private final ByteLimiter limiter;

  /** Each decoder passes on the bytes after its one message, so all can be there from the start. */
  private final ChannelHandler[] codecs = {
    Socks5ServerEncoder.DEFAULT,
    new Socks5InitialRequestDecoder(),
    new Socks5CommandRequestDecoder()
  };

  SocksHandshake(Connection client, Dialer dialer, ByteLimiter limiter) {
    this.client = client;
    this.dialer = dialer;
    this.limiter = limiter;
  }

  void start() {
    client.addCodecs(codecs);
    client.read(this::greet);
  }

  private void greet(Object message) {
    if (!(message instanceof Socks5InitialRequest hello) || hello.decoderResult().isFailure()) {
      client.close();
    } else if (hello.authMethods().contains(Socks5AuthMethod.NO_AUTH)) {
      client.write(
          new DefaultSocks5InitialResponse(Socks5AuthMethod.NO_AUTH),
          () -> client.read(this::connect));
    } else {
      client.write(
          new DefaultSocks5InitialResponse(Socks5AuthMethod.UNACCEPTED), client::closeAfterReply);
    }
  }

  private void connect(Object message) {
    if (!(message instanceof Socks5CommandRequest request)) {
      client.close();
    } else if (request.decoderResult().isFailure()) {
      reply(Socks5CommandStatus.ADDRESS_UNSUPPORTED, client::closeAfterReply);
    } else if (!request.type().equals(Socks5CommandType.CONNECT)) {
      reply(Socks5CommandStatus.COMMAND_UNSUPPORTED, client::closeAfterReply);
    } else {
      Future<Connection> server =
          dialer.connect(
              new Endpoint(request.dstAddr(), request.dstPort(), false), limiter::attach);
      server.addListener(done -> finish(server));
    }
  }

  private void finish(Future<Connection> server) {
    if (server.isSuccess()) {
      reply(
          Socks5CommandStatus.SUCCESS,
          () -> {
            client.removeCodecs(codecs);
            Tunnel.join(client, server.getNow());
          });
      return;
    }
    boolean refused =
        server.cause() instanceof ConnectException
            && !(server.cause() instanceof ConnectTimeoutException);
    reply(
        refused ? Socks5CommandStatus.CONNECTION_REFUSED : Socks5CommandStatus.HOST_UNREACHABLE,
        client::closeAfterReply);
  }

  private void reply(Socks5CommandStatus status, Runnable next) {
    client.write(new DefaultSocks5CommandResponse(status, Socks5AddressType.IPv4), next);
  }
}
