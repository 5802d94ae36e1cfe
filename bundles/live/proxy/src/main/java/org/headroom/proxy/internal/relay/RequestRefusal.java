package org.headroom.proxy.internal.relay;

import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;

/** Ends a request that is not to be forwarded. Its client is told the reason. */
final class RequestRefusal extends Exception {
  private static final long serialVersionUID = 1;

  final transient HttpResponse response;

  RequestRefusal(HttpResponseStatus status, String reason) {
    super(reason, null, false, false);
    response = HttpMessages.refusal(status, reason);
  }

  static RequestRefusal noPassword(String cure) {
    RequestRefusal refusal =
        new RequestRefusal(
            HttpResponseStatus.PROXY_AUTHENTICATION_REQUIRED, "this port has a password; " + cure);
    refusal.response.headers().set("Proxy-Authenticate", "Basic realm=\"headroom\"");
    return refusal;
  }
}
