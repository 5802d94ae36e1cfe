package org.headroom.proxy.internal.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMessage;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.TooLongHttpHeaderException;
import io.netty.handler.codec.http.TooLongHttpLineException;
import io.netty.util.AsciiString;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a proxy must know about the heads of HTTP messages (RFC 9110). */
final class HttpMessages {
  private static final List<AsciiString> HOP_BY_HOP =
      Stream.of(
              "connection",
              "keep-alive",
              "proxy-connection",
              "proxy-authorization",
              "proxy-authenticate",
              "te",
              "upgrade")
          .map(AsciiString::cached)
          .toList();

  /** Dropping one of these would change where a message ends or goes. */
  private static final Set<String> FRAMING = Set.of("content-length", "transfer-encoding", "host");

  private static final Pattern CHUNKED = Pattern.compile("(?i)(.*,)?\\s*chunked");
  private static final Pattern UNREADABLE = Pattern.compile("(?i)\\s*(br|zstd)\\b");
  private static final String ONLY_HTTP_1 = "this port speaks HTTP/1.1; turn HTTP/2 off";

  private HttpMessages() {}

  /** Refuses what a proxy and the server behind it might read differently (RFC 9112). */
  static void requireForwardable(HttpRequest request) throws RequestRefusal {
    Throwable fault = request.decoderResult().cause();
    if (fault instanceof TooLongHttpLineException) {
      throw new RequestRefusal(HttpResponseStatus.REQUEST_URI_TOO_LONG, "the URL is too long");
    }
    if (fault instanceof TooLongHttpHeaderException) {
      throw new RequestRefusal(
          HttpResponseStatus.REQUEST_HEADER_FIELDS_TOO_LARGE, "the headers are too long");
    }
    String codings = String.join(",", request.headers().getAll(HttpHeaderNames.TRANSFER_ENCODING));
    if (fault != null || !(codings.isEmpty() || CHUNKED.matcher(codings).matches())) {
      throw new RequestRefusal(HttpResponseStatus.BAD_REQUEST, "the request is not valid HTTP");
    }
    if (request.protocolVersion().majorVersion() != 1) {
      throw new RequestRefusal(HttpResponseStatus.HTTP_VERSION_NOT_SUPPORTED, ONLY_HTTP_1);
    }
  }

  static String host(HttpRequest request) throws RequestRefusal {
    List<String> hosts = request.headers().getAll(HttpHeaderNames.HOST);
    if (hosts.isEmpty() && request.protocolVersion().equals(HttpVersion.HTTP_1_0)) {
      return "";
    }
    if (hosts.size() != 1) {
      throw new RequestRefusal(HttpResponseStatus.BAD_REQUEST, "the request needs one Host header");
    }
    return hosts.get(0);
  }

  /** Rewrites each value of a header, and leaves the header alone if none changes. */
  static void replace(HttpHeaders headers, String name, UnaryOperator<String> rewrite) {
    if (!headers.contains(name)) {
      return;
    }
    List<String> values = headers.getAll(name);
    List<String> rewritten = values.stream().map(rewrite).toList();
    if (!rewritten.equals(values)) {
      headers.set(name, rewritten);
    }
  }

  /** A body may tell of a refusal or a cost, and the JDK can unpack only gzip and deflate. */
  static void acceptOnlyReadableEncodings(HttpRequest request) {
    replace(
        request.headers(),
        "Accept-Encoding",
        codings ->
            Arrays.stream(codings.split(",", -1))
                .filter(coding -> !UNREADABLE.matcher(coding).lookingAt())
                .reduce((first, second) -> first + "," + second)
                .orElse("identity")
                .strip());
  }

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

  /** Whether a client has begun HTTP/2 without asking, as gRPC does. */
  static boolean isHttp2Preface(HttpRequest request) {
    return request.method().name().equals("PRI") && request.protocolVersion().majorVersion() == 2;
  }

  /** What such a client understands: empty SETTINGS, and GOAWAY with HTTP_1_1_REQUIRED. */
  static ByteBuf http2Refusal() {
    byte[] reason = ("headroom proxy: " + ONLY_HTTP_1).getBytes(UTF_8);
    ByteBuf frames = Unpooled.buffer().writeMedium(0).writeByte(0x4).writeZero(5);
    frames.writeMedium(8 + reason.length).writeByte(0x7).writeZero(5);
    return frames.writeInt(0).writeInt(0xd).writeBytes(reason);
  }
}
