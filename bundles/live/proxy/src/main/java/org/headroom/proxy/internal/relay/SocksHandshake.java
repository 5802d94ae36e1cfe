package org.headroom.proxy.internal.relay;

import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ConnectTimeoutException;
import io.netty.handler.codec.socksx.v4.DefaultSocks4CommandResponse;
import io.netty.handler.codec.socksx.v4.Socks4CommandStatus;
import io.netty.handler.codec.socksx.v4.Socks4ServerEncoder;
import io.netty.handler.codec.socksx.v5.DefaultSocks5CommandResponse;
import io.netty.handler.codec.socksx.v5.DefaultSocks5InitialResponse;
import io.netty.handler.codec.socksx.v5.DefaultSocks5PasswordAuthResponse;
import io.netty.handler.codec.socksx.v5.Socks5AddressType;
import io.netty.handler.codec.socksx.v5.Socks5AuthMethod;
import io.netty.handler.codec.socksx.v5.Socks5CommandRequest;
import io.netty.handler.codec.socksx.v5.Socks5CommandRequestDecoder;
import io.netty.handler.codec.socksx.v5.Socks5CommandStatus;
import io.netty.handler.codec.socksx.v5.Socks5CommandType;
import io.netty.handler.codec.socksx.v5.Socks5InitialRequest;
import io.netty.handler.codec.socksx.v5.Socks5InitialRequestDecoder;
import io.netty.handler.codec.socksx.v5.Socks5PasswordAuthRequest;
import io.netty.handler.codec.socksx.v5.Socks5PasswordAuthRequestDecoder;
import io.netty.handler.codec.socksx.v5.Socks5PasswordAuthStatus;
import io.netty.handler.codec.socksx.v5.Socks5ServerEncoder;
import io.netty.util.concurrent.Future;
import java.lang.System.Logger.Level;
import java.net.ConnectException;

/**
 * SOCKS5's CONNECT (RFC 1928), with a password if the port has one, up to where the tunnel begins.
 */
final class SocksHandshake {
  private static final System.Logger LOG = System.getLogger(SocksHandshake.class.getName());

  private final Client client;
  private final TunnelService service;
  private final Socks5AuthMethod method;

  /** Each decoder passes on the bytes after its one message, so all can be there from the start. */
  private final ChannelHandler[] codecs;

  SocksHandshake(Client client, TunnelService service) {
    this.client = client;
    this.service = service;
    boolean open = client.password == null;
    method = open ? Socks5AuthMethod.NO_AUTH : Socks5AuthMethod.PASSWORD;
    codecs =
        new ChannelHandler[] {
          Socks5ServerEncoder.DEFAULT,
          new Socks5InitialRequestDecoder(),
          open ? new ChannelInboundHandlerAdapter() : new Socks5PasswordAuthRequestDecoder(),
          new Socks5CommandRequestDecoder()
        };
  }

  /** Its reply has no room for a reason, so that goes to the log. */
  static void refuseVersion4(Client client) {
    LOG.log(Level.WARNING, "port " + client.port.number() + " refused SOCKS4; use SOCKS5 or HTTP");
    client.addCodecs(Socks4ServerEncoder.INSTANCE);
    client.write(
        new DefaultSocks4CommandResponse(Socks4CommandStatus.REJECTED_OR_FAILED),
        client::closeAfterReply);
  }

  void start() {
    client.addCodecs(codecs);
    client.read(this::greet);
  }

  private void greet(Object message) {
    if (!(message instanceof Socks5InitialRequest hello) || hello.decoderResult().isFailure()) {
      client.close();
    } else if (hello.authMethods().contains(method)) {
      client.write(
          new DefaultSocks5InitialResponse(method),
          () -> client.read(client.password == null ? this::connect : this::authenticate));
    } else {
      client.write(
          new DefaultSocks5InitialResponse(Socks5AuthMethod.UNACCEPTED), client::closeAfterReply);
    }
  }

  private void authenticate(Object message) {
    boolean right =
        message instanceof Socks5PasswordAuthRequest login && client.accepts(login.password());
    client.write(
        new DefaultSocks5PasswordAuthResponse(
            right ? Socks5PasswordAuthStatus.SUCCESS : Socks5PasswordAuthStatus.FAILURE),
        right ? () -> client.read(this::connect) : client::closeAfterReply);
  }

  private void connect(Object message) {
    if (!(message instanceof Socks5CommandRequest request)) {
      client.close();
    } else if (request.decoderResult().isFailure()) {
      reply(Socks5CommandStatus.ADDRESS_UNSUPPORTED, client::closeAfterReply);
    } else if (!request.type().equals(Socks5CommandType.CONNECT)) {
      reply(Socks5CommandStatus.COMMAND_UNSUPPORTED, client::closeAfterReply);
    } else {
      Endpoint endpoint = new Endpoint(request.dstAddr(), request.dstPort(), false);
      Future<Connection> server =
          service.dialer().connect(client, endpoint, false, service.pacing());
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
