package org.headroom.proxy.internal.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.HttpHeaders;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.headroom.common.Digests;

/**
 * Keeps each target's cookies to itself. A cookie jar ignores ports, so it sends what one port of
 * 127.0.0.1 has set to all others.
 *
 * <p>Each cookie is therefore set under a name that is tagged with its target, and only that target
 * gets it back. A twin under its own name is there for programs that read it, and is dropped from
 * requests. The jar holds all the state, so this works across restarts and processes.
 */
final class TargetCookies {
  private static final Pattern TAG = Pattern.compile("^hr-[0-9a-f]{16}-");

  /** A jar may refuse the tagged one of a pair near its size limit, and the twin would cross. */
  private static final int LONGEST_TWIN = 512;

  private final HttpUrl target;
  private final String clientPath;

  /** The client's path is the one at which it sees the target's base. */
  TargetCookies(HttpUrl target, String clientPath) {
    this.target = target;
    this.clientPath = clientPath;
  }

  void toTarget(HttpHeaders request) {
    if (!request.contains("Cookie")) {
      return;
    }
    List<String> all = split(String.join(";", request.getAll("Cookie")));
    List<String> tagged = all.stream().filter(TAG.asPredicate()).toList();
    if (tagged.isEmpty()) {
      return;
    }
    // What remains, the program has set by itself. That overrides what the target set.
    List<String> own = new ArrayList<>(all);
    own.removeAll(tagged);
    own.removeAll(tagged.stream().map(TargetCookies::untagged).toList());
    List<String> names = own.stream().map(TargetCookies::name).toList();
    String tag = tag();
    tagged.stream()
        .filter(cookie -> cookie.startsWith(tag))
        .map(TargetCookies::untagged)
        .filter(cookie -> !names.contains(name(cookie)))
        .forEach(own::add);
    request.remove("Cookie");
    if (!own.isEmpty()) {
      request.set("Cookie", String.join("; ", own));
    }
  }

  void toClient(HttpHeaders response) {
    List<String> cookies = response.getAll("Set-Cookie");
    response.remove("Set-Cookie");
    for (String cookie : cookies) {
      String local = forPort(cookie);
      response.add("Set-Cookie", tag() + local);
      if (local.length() <= LONGEST_TWIN) {
        response.add("Set-Cookie", local);
      }
    }
  }

  /** A jar would not return a cookie for the target's domain, for TLS only, or for its path. */
  private String forPort(String cookie) {
    List<String> parts = split(cookie);
    StringBuilder local = new StringBuilder(parts.get(0));
    for (String attribute : parts.subList(1, parts.size())) {
      switch (name(attribute).toLowerCase(Locale.ROOT)) {
        case "domain", "secure", "partitioned" -> {}
        case "path" -> {
          String rest = target.remainder(attribute.substring(attribute.indexOf('=') + 1).strip());
          String path = clientPath + (rest == null ? "" : rest);
          local.append("; Path=").append(path.isEmpty() ? "/" : path);
        }
        default -> local.append("; ").append(attribute);
      }
    }
    return local.toString();
  }

  private String tag() {
    return "hr-" + Digests.brief(Digests.sha256().digest(target.toString().getBytes(UTF_8))) + "-";
  }

  private static String untagged(String cookie) {
    return TAG.matcher(cookie).replaceFirst("");
  }

  private static String name(String pair) {
    return pair.split("=", 2)[0].strip();
  }

  private static List<String> split(String pairs) {
    return Arrays.stream(pairs.split(";", -1)).map(String::strip).toList();
  }
}
