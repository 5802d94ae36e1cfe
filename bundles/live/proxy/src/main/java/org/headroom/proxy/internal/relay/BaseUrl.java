package org.headroom.proxy.internal.relay;

import java.net.URI;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The URL that a port stands for, and what lies under it.
 *
 * @param path has no slash at its end, and so may be empty
 */
record BaseUrl(Endpoint endpoint, String origin, String authority, String path) {
  static BaseUrl of(URI target) {
    HttpUrl url = HttpUrl.parse(target.toASCIIString());
    if (url == null) {
      throw new IllegalArgumentException("the target must begin with HOST or HOST:PORT");
    }
    return new BaseUrl(
        url.endpoint(), url.origin(), url.authority(), url.path().replaceAll("/+$", ""));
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

  /** What follows the base in a path of the target's, or null if the path is not under it. */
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
    return origin + path;
  }
}
