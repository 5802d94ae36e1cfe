package org.headroom.proxy.internal.relay;

import static io.netty.handler.codec.http.HttpResponseStatus.PROXY_AUTHENTICATION_REQUIRED;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;

/** An answer of the proxy's own. The client is told the reason, and its connection is closed. */
final class RequestRefusal extends Exception {
  private static final long serialVersionUID = 1;

  final transient HttpResponse response;

  RequestRefusal(HttpResponseStatus status, String reason) {
    super(reason, null, false, false);
    byte[] text = ("headroom proxy: " + reason + "\n").getBytes(UTF_8);
    response =
        new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, status, Unpooled.wrappedBuffer(text));
    response.headers().set("Content-Type", "text/plain; charset=utf-8");
    response.headers().setInt("Content-Length", text.length).set("Connection", "close");
  }

  RequestRefusal with(String header, Object value) {
    response.headers().set(header, value);
    return this;
  }

  static RequestRefusal noPassword(String cure) {
    return new RequestRefusal(PROXY_AUTHENTICATION_REQUIRED, "this port has a password; " + cure)
        .with("Proxy-Authenticate", "Basic realm=\"headroom\"");
  }
}
