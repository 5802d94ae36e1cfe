package org.headroom.proxy.internal.relay;

import io.netty.channel.Channel;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import org.headroom.proxy.internal.pacing.ByteLimiter;

/** HTTP proxying: CONNECT, and requests that name a whole URL. The bytes are paced. */
final class ForwardProxy extends HttpForwarder {
  private final ByteLimiter limiter;

  ForwardProxy(Connection client, Dialer dialer, ByteLimiter limiter) {
    super(client, dialer);
    this.limiter = limiter;
  }

  @Override
  void connected(Channel channel) {
    limiter.attach(channel);
  }

  @Override
  void handle(HttpRequest request) throws RequestRefusal {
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
