package org.headroom.topology;

import static org.headroom.text.ErrorPhrases.badInput;
import static org.headroom.text.ErrorPhrases.checkInput;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.Ids;
import org.jspecify.annotations.Nullable;

/**
 * Where {@code headroom proxy} takes a flow's traffic. Other commands leave it alone.
 *
 * @param host the IPv4 address on which the port is opened
 * @param password what programs must give; null if none, which only loopback allows
 * @param direction the bytes that the flow's route limits
 * @param target the base URL that requests are forwarded to; null for a tunnel
 * @param refusal a status, or a text in the body, by which the target throttles; empty if none
 * @param paused whether its traffic is held back
 */
public record FlowListener(
    String host,
    int port,
    @Nullable String password,
    Direction direction,
    @Nullable URI target,
    String refusal,
    boolean paused) {
  public static final String LOOPBACK = "127.0.0.1";

  private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final Pattern LISTEN =
      Pattern.compile("(?i)(?:localhost:|((?:%s\\.){3}%<s):)?(\\d{1,5})".formatted(OCTET));
  private static final String URL_CURE = "give a base URL such as https://api.example.org";

  /** Seen from the program that connects to the listener. */
  public enum Direction {
    UP,
    DOWN
  }

  /** Checks the values of a flow's keys of these names. */
  static FlowListener parse(
      String listen,
      @Nullable String password,
      @Nullable String direction,
      @Nullable String target,
      String refusal,
      boolean paused) {
    Matcher address = LISTEN.matcher(listen);
    int port = address.matches() ? Integer.parseInt(address.group(2)) : 0;
    checkInput(
        port >= 1 && port <= 65_535,
        "'listen' is '%s'; give a port from 1 to 65535, or an address with one, as in 0.0.0.0:1081",
        listen);
    String host = address.group(1) == null ? LOOPBACK : address.group(1);
    checkInput(
        password != null || host.startsWith("127."),
        "other machines can reach %s; add a 'password', or give the port alone",
        listen);
    checkInput(
        password == null || password.matches("[\\w.~-]{8,255}"),
        "'password' goes into URLs, so give 8 to 255 letters, digits, '.', '~', '_' and '-'");
    if (refusal.matches("\\d+") && !refusal.matches("[2-5]\\d\\d")) {
      throw ErrorPhrases.wrong(
          "'refusal'", refusal, "give an HTTP status such as 418, or a text of the error's body");
    }
    Direction way = direction == null ? Direction.UP : direction(direction);
    URI url = target == null ? null : url(target);
    return new FlowListener(host, port, password, way, url, refusal, paused);
  }

  /** The link that it crosses if it gives no route. */
  String link() {
    return ImplicitLink.ofPort(target, direction == Direction.DOWN);
  }

  /** Whether the two are the directions of one tunnel, and so may share a port. */
  boolean pairsWith(FlowListener other) {
    return target == null
        && other.target == null
        && direction != other.direction
        && host.equals(other.host)
        && Objects.equals(password, other.password);
  }

  private static Direction direction(String text) {
    return switch (Ids.fold(text)) {
      case "up" -> Direction.UP;
      case "down" -> Direction.DOWN;
      default -> throw ErrorPhrases.wrong("'direction'", text, "give up or down");
    };
  }

  /** The errors do not repeat the URL, which may hold a password or a key. */
  public static URI url(String text) {
    URI url;
    try {
      url = new URI(text);
    } catch (URISyntaxException e) {
      throw badInput("'target' is not a URL (%s); %s", e.getReason(), URL_CURE);
    }
    String scheme = String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT);
    boolean validPort = url.getPort() != 0 && url.getPort() <= 65_535;
    checkInput(
        scheme.matches("https?") && url.getHost() != null && validPort,
        "'target' needs http or https, a host and a valid port if any; " + URL_CURE);
    checkInput(
        url.getRawUserInfo() == null && url.getRawQuery() == null && url.getRawFragment() == null,
        "'target' holds a user, a query or a fragment, which belong in the requests; " + URL_CURE);
    return URI.create(scheme + text.substring(scheme.length()));
  }
}
