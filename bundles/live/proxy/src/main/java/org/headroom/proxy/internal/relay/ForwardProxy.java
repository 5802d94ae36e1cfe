package org.headroom.proxy.internal.relay;

import io.netty.channel.Channel;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.headroom.proxy.internal.pacing.ByteLimiter;

/** HTTP proxying: CONNECT, and requests that name a whole URL. The bytes are paced. */
final class ForwardProxy extends HttpForwarder {
  private static final Pattern URL =
      Pattern.compile("(?is)http(s?)://(?:[^/?#@]*@)?([^/?#]+)/?(.*)");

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
  void handle(HttpRequest request) {
    if (request.method().equals(HttpMethod.CONNECT)) {
      Endpoint endpoint = Endpoint.parse(request.uri(), false);
      if (endpoint == null) {
        refuse(HttpResponseStatus.BAD_REQUEST, "CONNECT needs HOST:PORT");
      } else {
        // The decoder follows the head with an empty body.
        client.read(emptyBody -> tunnel(endpoint));
      }
      return;
    }
    Matcher url = URL.matcher(request.uri());
    Endpoint endpoint =
        url.matches() ? Endpoint.parse(url.group(2), !url.group(1).isEmpty()) : null;
    if (endpoint == null) {
      refuse(
          HttpResponseStatus.BAD_REQUEST,
          "this port is a proxy; give it to the program as one, as in 'curl --proxy'");
      return;
    }
    request.setUri("/" + HttpMessages.asciiTarget(url.group(3)));
    // A program may name another host on purpose, as it could without a proxy.
    if (!request.headers().contains("Host")) {
      request.headers().set("Host", url.group(2));
    }
    forward(request, endpoint);
  }
}
