package org.headroom.proxy.internal.relay;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static io.netty.handler.codec.http.HttpResponseStatus.FORBIDDEN;
import static io.netty.handler.codec.http.HttpResponseStatus.NOT_IMPLEMENTED;

import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponse;
import java.net.URI;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns one request for a port into one for its target, and the URLs in the response's head back.
 * The client either has the port as its base URL, or names the target and has the port as a proxy.
 */
final class TargetRewrite {
  private static final List<String> URL_HEADERS =
      List.of("Location", "Content-Location", "Operation-Location");

  /** In a Link header: a quoted parameter, which stays as it is, or a link. */
  private static final Pattern LINK = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|<([^>]*)>");

  /** How AWS's signature, and those modelled on it, list the headers that they cover. */
  private static final Pattern SIGNED = Pattern.compile("(?i)SignedHeaders=([^,&\\s]+)");

  private final HttpUrl target;
  private final HttpRequest request;
  private final TargetCookies cookies;

  /** The target's base URL as this client writes it. */
  private final String clientBase;

  private final boolean samePaths;

  /**
   * Rewrites the request.
   *
   * @param secret null if the port has no password; else the start of the path that gave it, if any
   */
  TargetRewrite(HttpUrl target, HttpRequest request, int port, @Nullable String secret)
      throws RequestRefusal {
    this.target = target;
    this.request = request;
    if (request.method().equals(HttpMethod.CONNECT)) {
      throw new RequestRefusal(
          NOT_IMPLEMENTED,
          "requests in a tunnel cannot be paced; ask for http://%s%s, which goes on to %s"
              .formatted(target.authority(), target.path(), target));
    }
    String path = HttpMessages.asciiTarget(request.uri());
    String host = HttpMessages.host(request);
    host = host.isEmpty() ? "127.0.0.1:" + port : host;
    HttpUrl whole = HttpUrl.parse(path);
    if (whole != null && target.isServerOf(whole)) {
      path = whole.path();
      host = whole.authority();
    } else if (!path.startsWith("/")) {
      // It may be meant for another host, whose credentials the target must not get.
      throw new RequestRefusal(
          BAD_REQUEST, "this port stands for " + target + " alone; use it as the base URL");
    }
    boolean namesTarget = target.hasAuthority(host);
    String clientPath = namesTarget ? target.path() : "";
    if (secret == null) {
      requireProgram(host, namesTarget);
    } else {
      path = path.substring(secret.length()).replaceFirst("^/?", "/");
      clientPath = secret + clientPath;
    }
    request.setUri(namesTarget ? path : target.path() + path);
    if (target.remainder(request.uri()) == null) {
      throw new RequestRefusal(FORBIDDEN, "the path leads out of " + target);
    }
    samePaths = clientPath.isEmpty() && target.path().isEmpty();
    clientBase = "http://" + host + clientPath;
    cookies = new TargetCookies(target, clientPath);
    cookies.toTarget(request.headers());
    List<String> signed = signedHeaders();
    request.headers().set("Host", signed.contains("host") ? host : target.authority());
    if (!signed.contains("accept-encoding")) {
      HttpMessages.acceptOnlyReadableEncodings(request);
    }
  }

  void toClient(HttpResponse response) {
    HttpHeaders headers = response.headers();
    URL_HEADERS.forEach(name -> HttpMessages.replace(headers, name, this::clientUrl));
    HttpMessages.replace(headers, "Link", this::clientLinks);
    cookies.toClient(headers);
  }

  /** Any web page can make a browser call this port, also under a name of the page's own. */
  private void requireProgram(String host, boolean namesTarget) throws RequestRefusal {
    Endpoint named = Endpoint.parse(host, false);
    if (!namesTarget && (named == null || !named.isLoopback())) {
      throw new RequestRefusal(FORBIDDEN, "Host names another machine; call 127.0.0.1");
    }
    List<String> own = List.of("http://" + host, target.origin());
    if (!own.containsAll(request.headers().getAll("Origin"))
        || request.headers().get("Sec-Fetch-Site", "").endsWith("-site")) {
      throw new RequestRefusal(FORBIDDEN, "web pages of another origin may not use this port");
    }
  }

  private List<String> signedHeaders() {
    Matcher list = SIGNED.matcher(request.headers().get("Authorization", "") + " " + request.uri());
    return list.find() ? List.of(list.group(1).split("(?i);|%3B", -1)) : List.of();
  }

  private String clientLinks(String links) {
    return LINK.matcher(links)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group(1) == null
                        ? found.group()
                        : "<" + clientUrl(found.group(1)) + ">"));
  }

  /** A URL under the base leads back through the port. Any other leads where the target meant. */
  private String clientUrl(String reference) {
    String absolute = resolve(reference);
    HttpUrl url = HttpUrl.parse(absolute);
    String rest = url != null && target.isServerOf(url) ? target.remainder(url.path()) : null;
    return rest == null ? absolute : clientBase + rest;
  }

  /** Makes those references absolute that would mean something else at the port. */
  private String resolve(String reference) {
    if (reference.startsWith("//")) {
      return (target.endpoint().tls() ? "https:" : "http:") + reference;
    }
    if (reference.startsWith("/") && !samePaths) {
      return target.origin() + reference;
    }
    try {
      return reference.startsWith("..")
          ? URI.create(target.origin() + request.uri()).resolve(reference).toString()
          : reference;
    } catch (IllegalArgumentException malformed) {
      return reference;
    }
  }
}
