package org.headroom.proxy.internal.relay;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where to connect, and whether with TLS. An IPv6 address has no brackets. */
record Endpoint(String host, int port, boolean tls) {
  private static final Pattern AUTHORITY =
      Pattern.compile("(?:\\[([0-9A-Fa-f:.]+)]|([\\w.~-]+))(?::(\\d{1,5})?)?");

  /** Reads {@code host} or {@code host:port}; null if it is neither. */
  static @Nullable Endpoint parse(String authority, boolean tls) {
    Matcher parts = AUTHORITY.matcher(authority);
    if (!parts.matches()) {
      return null;
    }
    int port = parts.group(3) != null ? Integer.parseInt(parts.group(3)) : tls ? 443 : 80;
    String host = parts.group(1) != null ? parts.group(1) : parts.group(2);
    return port > 65_535 ? null : new Endpoint(host, port, tls);
  }

  boolean isLoopback() {
    InetAddress literal = NetUtil.createInetAddressFromIpAddressString(host);
    return literal == null ? host.equalsIgnoreCase("localhost") : literal.isLoopbackAddress();
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
