package org.headroom.proxy.internal.relay;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An absolute URL, taken apart. Unlike {@link java.net.URI} it takes what real programs send, such
 * as a bare {@code |} or a template.
 *
 * @param authority the host and any port as they were written, without a user
 * @param path begins with a slash, and includes any query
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

  String origin() {
    return (endpoint.tls() ? "https://" : "http://") + authority;
  }
}
