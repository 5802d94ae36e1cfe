package org.headroom.proxy.internal.relay;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.ipfilter.IpFilterRuleType;
import io.netty.handler.ipfilter.IpSubnetFilterRule;
import io.netty.handler.proxy.HttpProxyHandler;
import io.netty.handler.proxy.ProxyHandler;
import io.netty.handler.proxy.Socks5ProxyHandler;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.headroom.api.BadInputException;
import org.jspecify.annotations.Nullable;

/** The proxies that an environment names, such as a company's. Loopback never goes through one. */
public final class UpstreamProxies {
  private static final Pattern URL =
      Pattern.compile("(?i)(?:http://|(socks5h?)://)?(?:([^:/]*)(?::([^/]*))?@)?([^@/]+)/?");

  private final @Nullable Hop forHttp;
  private final @Nullable Hop forOthers;
  private final List<String> exceptions;

  /** One proxy. Without a user, the password is empty too. */
  record Hop(Endpoint endpoint, boolean socks, @Nullable String user, String password) {
    ProxyHandler handshake(InetSocketAddress address) {
      if (user == null) {
        return socks ? new Socks5ProxyHandler(address) : new HttpProxyHandler(address);
      }
      return socks
          ? new Socks5ProxyHandler(address, user, password)
          : new HttpProxyHandler(address, user, password);
    }

    /** Many proxies allow CONNECT only to port 443, so plain HTTP goes to them as requests. */
    void address(HttpRequest request, Endpoint server) {
      request.setUri("http://" + server.toString().replaceFirst(":80$", "") + request.uri());
      if (user != null) {
        String pair = Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
        request.headers().set("Proxy-Authorization", "Basic " + pair);
      }
    }
  }

  public UpstreamProxies(Map<String, String> environment) {
    forHttp = hop(environment, "http_proxy");
    forOthers = hop(environment, "https_proxy");
    exceptions = List.of(get(environment, "no_proxy").toLowerCase(Locale.ROOT).split("[,\\s]+"));
  }

  @Nullable Hop to(Endpoint server, boolean plainHttp) {
    boolean direct =
        server.isLoopback() || exceptions.stream().anyMatch(entry -> covers(entry, server));
    return direct ? null : plainHttp ? forHttp : forOthers;
  }

  private static boolean covers(String entry, Endpoint server) {
    InetAddress literal = NetUtil.createInetAddressFromIpAddressString(server.host());
    if (literal != null && entry.matches("[0-9a-f.:]+/\\d+")) {
      try {
        return new IpSubnetFilterRule(entry, IpFilterRuleType.ACCEPT)
            .matches(new InetSocketAddress(literal, 0));
      } catch (IllegalArgumentException noSubnet) {
        return false;
      }
    }
    String suffix = "." + entry.replaceFirst("^\\*?\\.", "");
    String host = "." + server.host().toLowerCase(Locale.ROOT);
    return entry.equals("*")
        || (!entry.isEmpty() && host.endsWith(suffix))
        || (host + ":" + server.port()).endsWith(suffix);
  }

  /** The error does not repeat the value, which may hold a password. */
  private static @Nullable Hop hop(Map<String, String> environment, String preferred) {
    String name = get(environment, preferred).isEmpty() ? "all_proxy" : preferred;
    String value = get(environment, name);
    if (value.isEmpty()) {
      return null;
    }
    Matcher url = URL.matcher(value);
    Endpoint endpoint = url.matches() ? Endpoint.parse(url.group(4), false) : null;
    if (endpoint == null) {
      throw new BadInputException(
          name
              + " names no proxy that can be used; write it as http://HOST:PORT or socks5://HOST:PORT");
    }
    String user = url.group(2) == null ? null : decode(url.group(2));
    return new Hop(
        endpoint, url.group(1) != null, user, url.group(3) == null ? "" : decode(url.group(3)));
  }

  private static String get(Map<String, String> environment, String name) {
    String capitals = environment.getOrDefault(name.toUpperCase(Locale.ROOT), "");
    return environment.getOrDefault(name, capitals).strip();
  }

  private static String decode(String text) {
    return URLDecoder.decode(
        text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
  }
}
