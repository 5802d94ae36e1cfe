package org.headroom.proxy.internal.relay;

import java.net.URI;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An absolute URL, taken apart. Unlike {@link URI} it takes what real programs send, such as a bare
 * {@code |} or a template.
 *
 * @param authority the host and any port as they were written, without a user
 * @param path begins with a slash unless it is empty, and includes any query
 */
record HttpUrl(Endpoint endpoint, String authority, String path) {
  private static final Pattern URL =
      Pattern.compile("(?is)http(s?)://(?:[^/?#@]*@)?([^/?#]+)/?(.*)");

  static @Nullable HttpUrl parse(String text) {
    if (text.startsWith("/")) {
      return null;
    }
    Matcher url = URL.matcher(text);
    Endpoint endpoint =
        url.matches() ? Endpoint.parse(url.group(2), !url.group(1).isEmpty()) : null;
    return endpoint == null ? null : new HttpUrl(endpoint, url.group(2), "/" + url.group(3));
  }

  /** The URL that a port stands for. Its path has no slash at its end, and so may be empty. */
  static HttpUrl base(URI target) {
    HttpUrl url = parse(target.toASCIIString());
    if (url == null) {
      throw new IllegalArgumentException("the target must begin with HOST or HOST:PORT");
    }
    return new HttpUrl(url.endpoint, url.authority, url.path.replaceAll("/+$", ""));
  }

  String origin() {
    return (endpoint.tls() ? "https://" : "http://") + authority;
  }

  boolean hasAuthority(String other) {
    Endpoint named = Endpoint.parse(other, endpoint.tls());
    return named != null
        && named.port() == endpoint.port()
        && named.host().equalsIgnoreCase(endpoint.host());
  }

  /** Clients, and servers behind a TLS gateway, write {@code http} for a target that has TLS. */
  boolean isServerOf(HttpUrl url) {
    return hasAuthority(url.authority()) && (endpoint.tls() || !url.endpoint().tls());
  }

  /** What follows this base in a path of its server, or null if the path is not under it. */
  @Nullable String remainder(String full) {
    if (!full.startsWith(path)) {
      return null;
    }
    String rest = full.substring(path.length());
    boolean boundary = rest.isEmpty() || "/?#".contains(rest.substring(0, 1));
    return boundary && (path.isEmpty() || !climbsOut(rest)) ? rest : null;
  }

  /** Servers differ in what they decode first, so whatever one of them may take for ".." counts. */
  private static boolean climbsOut(String rest) {
    if (!rest.contains("..") && !rest.contains("%2")) {
      return false;
    }
    int depth = 0;
    for (String segment : rest.split("\\?", 2)[0].split("/", -1)) {
      String[] parts = segment.replaceAll("(?i)%2e", ".").split("(?i)%2f|%5c|\\\\", -1);
      long ups = Arrays.stream(parts).filter(part -> part.matches("\\.\\.([;#].*)?")).count();
      boolean named = Arrays.stream(parts).anyMatch(part -> !part.matches("\\.?(;.*)?"));
      depth += ups > 0 ? (int) -ups : named ? 1 : 0;
      if (depth < 0) {
        return true;
      }
    }
    return false;
  }

  @Override
  public String toString() {
    return origin() + path;
  }
}
