package org.headroom.server.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.server.internal.live.RequestRefusedException.Reason;
import org.jspecify.annotations.Nullable;

/**
 * A request that has found its route.
 *
 * @param path the variables of the route's template, decoded
 * @param caller whose token it came with
 */
record ApiRequest(HttpServletRequest request, Map<String, String> path, Route.Access caller) {
  /** For a join, a report or a choice. */
  private static final int SMALL_BODY = 64 << 10;

  String variable(String name) {
    return Objects.requireNonNull(path.get(name), name);
  }

  /** The caller's address if it has only the join token, which all machines share. */
  @Nullable String joiner() {
    return caller == Route.Access.JOINER ? request.getRemoteAddr() : null;
  }

  RequestFields fields(String... known) {
    return RequestFields.parse(body(SMALL_BODY), List.of(known));
  }

  byte[] body(int limit) {
    long declared = request.getContentLengthLong();
    try {
      if (declared <= limit) {
        byte[] bytes =
            request.getInputStream().readNBytes(declared < 0 ? limit + 1 : (int) declared);
        if (bytes.length <= limit) {
          return bytes;
        }
      }
    } catch (IOException e) {
      throw new BadInputException("the body broke off; send it again", e);
    }
    throw Reason.TOO_LARGE.because(
        "the body is larger than the limit of " + limit + " bytes for this route; send less");
  }

  List<String> query(String name) {
    String query = Objects.requireNonNullElse(request.getQueryString(), "");
    return Stream.of(query.split("&"))
        .filter(pair -> pair.startsWith(name + "="))
        .map(pair -> decode(pair.substring(name.length() + 1)))
        .toList();
  }

  long queryCount(String name, long otherwise) {
    List<String> given = query(name);
    if (given.isEmpty()) {
      return otherwise;
    }
    if (given.size() > 1 || !given.get(0).matches("\\d{1,18}")) {
      throw new BadInputException(
          "the parameter %s is %s; give one whole number of 0 or more".formatted(name, given));
    }
    return Long.parseLong(given.get(0));
  }

  static String decode(String text) {
    if (!text.contains("%") && !text.contains("+")) {
      return text;
    }
    try {
      // By way of bytes, since URLDecoder would give all that is not UTF-8 one and the same id.
      String escaped = new String(text.getBytes(UTF_8), ISO_8859_1);
      byte[] bytes = URLDecoder.decode(escaped, ISO_8859_1).getBytes(ISO_8859_1);
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (IllegalArgumentException | CharacterCodingException e) {
      String cure = "write é as %C3%A9, and a percent sign as %25";
      throw new BadInputException("'" + text + "' is not percent-encoded UTF-8; " + cure, e);
    }
  }
}
