package org.headroom.proxy.internal.relay;

import io.netty.channel.Channel;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;

/** HTTP proxying: CONNECT, and requests that name a whole URL. The bytes are paced. */
final class ForwardProxy extends HttpForwarder {
  private final TunnelService service;

  ForwardProxy(Client client, TunnelService service) {
    super(client, service.dialer());
    this.service = service;
  }

  @Override
  void connected(Channel channel) {
    service.pacing().accept(channel);
  }

  @Override
  void handle(HttpRequest request) throws RequestRefusal {
    if (!client.isAuthorised(request)) {
      throw RequestRefusal.noPassword("use it as http://any:PASSWORD@HOST:PORT");
    }
    if (request.method().equals(HttpMethod.CONNECT)) {
      Endpoint endpoint = Endpoint.parse(request.uri(), false);
      if (endpoint == null) {
        throw new RequestRefusal(HttpResponseStatus.BAD_REQUEST, "CONNECT needs HOST:PORT");
      }
      // The decoder follows the head with an empty body.
      client.read(emptyBody -> tunnel(endpoint));
      return;
    }
    HttpUrl url = HttpUrl.parse(HttpMessages.asciiTarget(request.uri()));
    if (url == null) {
      throw new RequestRefusal(
          HttpResponseStatus.BAD_REQUEST,
          "this port is a proxy; give it to the program as one, as in 'curl --proxy'");
    }
    request.setUri(url.path());
    // A program may name another host on purpose, as it could without a proxy.
    if (!request.headers().contains("Host")) {
      request.headers().set("Host", url.authority());
    }
    forward(request, url.endpoint());
  }
}
