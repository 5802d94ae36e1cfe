package org.headroom.proxy.internal.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMessage;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What a proxy must know about the heads of HTTP messages (RFC 9110). */
final class HttpMessages {
  private static final List<String> HOP_BY_HOP =
      List.of("connection", "keep-alive", "proxy-connection", "proxy-authorization", "upgrade");

  /** Dropping one of these would change where a message ends or goes. */
  private static final Set<String> FRAMING = Set.of("content-length", "transfer-encoding", "host");

  private HttpMessages() {}

  /** Removes the headers that are meant for one hop, and says whether the next one stays open. */
  static void prepareForNextHop(HttpMessage message, boolean keepAlive) {
    HttpHeaders headers = message.headers();
    // No other upgrade is passed on: after one to HTTP/2, requests could not be paced.
    boolean webSocket = isWebSocket(message);
    for (String list : headers.getAll(HttpHeaderNames.CONNECTION)) {
      for (String name : list.toLowerCase(Locale.ROOT).split(",", -1)) {
        if (!FRAMING.contains(name.strip())) {
          headers.remove(name.strip());
        }
      }
    }
    HOP_BY_HOP.forEach(headers::remove);
    if (webSocket) {
      headers.set("Connection", "Upgrade").set("Upgrade", "websocket");
    } else {
      HttpUtil.setKeepAlive(message, keepAlive);
    }
  }

  static boolean isWebSocket(HttpMessage message) {
    return message
            .headers()
            .containsValue(HttpHeaderNames.UPGRADE, HttpHeaderValues.WEBSOCKET, true)
        && message
            .headers()
            .containsValue(HttpHeaderNames.CONNECTION, HttpHeaderValues.UPGRADE, true);
  }

  /** Whether only the closing of the connection tells where the body ends. */
  static boolean endsByClosing(HttpResponse response) {
    int status = response.status().code();
    return status != 204
        && status != 304
        && !HttpUtil.isContentLengthSet(response)
        && !HttpUtil.isTransferEncodingChunked(response);
  }

  /** Percent-encodes the bytes beyond ASCII, which Netty reads as Latin-1 and writes as UTF-8. */
  static String asciiTarget(String target) {
    StringBuilder ascii = new StringBuilder(target.length());
    for (int i = 0; i < target.length(); i++) {
      char c = target.charAt(i);
      if (c < 0x80) {
        ascii.append(c);
      } else {
        ascii.append("%%%02X".formatted(c & 0xff));
      }
    }
    return ascii.toString();
  }

  static byte[] tunnelEstablished() {
    return "HTTP/1.1 200 Connection established\r\n\r\n".getBytes(UTF_8);
  }

  /** An answer of the proxy's own, after which it closes the connection. */
  static FullHttpResponse refusal(HttpResponseStatus status, String reason) {
    FullHttpResponse response =
        new DefaultFullHttpResponse(
            HttpVersion.HTTP_1_1,
            status,
            Unpooled.wrappedBuffer(("headroom proxy: " + reason + "\n").getBytes(UTF_8)));
    response
        .headers()
        .set("Content-Type", "text/plain; charset=utf-8")
        .setInt("Content-Length", response.content().readableBytes())
        .set("Connection", "close");
    return response;
  }
}
