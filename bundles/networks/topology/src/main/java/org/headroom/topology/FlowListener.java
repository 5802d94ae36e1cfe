package org.headroom.topology;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import org.headroom.api.BadInputException;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.Ids;
import org.jspecify.annotations.Nullable;

/**
 * Where {@code headroom proxy} takes a flow's traffic. Other commands leave it alone.
 *
 * @param port on 127.0.0.1
 * @param direction the bytes that the flow's route limits
 * @param target the base URL that requests are forwarded to; null for a tunnel
 */
public record FlowListener(int port, Direction direction, @Nullable URI target) {
  private static final String URL_CURE = "give a base URL such as https://api.example.org";

  /** Seen from the program that connects to the listener. */
  public enum Direction {
    UP,
    DOWN
  }

  /** Checks the values of a flow's keys {@code listen}, {@code direction} and {@code target}. */
  static FlowListener parse(String listen, @Nullable String direction, @Nullable String target) {
    return new FlowListener(
        port(listen),
        direction == null ? Direction.UP : direction(direction),
        target == null ? null : url(target));
  }

  private static int port(String text) {
    String digits = text.replaceFirst("(?i)^(127\\.0\\.0\\.1|localhost):", "");
    int port = digits.matches("[0-9]{1,5}") ? Integer.parseInt(digits) : 0;
    if (port < 1 || port > 65_535) {
      throw new BadInputException(
          "'listen' is "
              + ErrorPhrases.quote(text)
              + "; give a port from 1 to 65535, which is opened on 127.0.0.1 only");
    }
    return port;
  }

  private static Direction direction(String text) {
    return switch (Ids.fold(text)) {
      case "up" -> Direction.UP;
      case "down" -> Direction.DOWN;
      default ->
          throw new BadInputException(
              "'direction' is " + ErrorPhrases.quote(text) + "; give up or down");
    };
  }

  /** The errors do not repeat the URL, which may hold a password or a key. */
  private static URI url(String text) {
    URI url;
    try {
      url = new URI(text);
    } catch (URISyntaxException e) {
      throw new BadInputException("'target' is not a URL (" + e.getReason() + "); " + URL_CURE);
    }
    String scheme = String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT);
    if (!scheme.matches("https?")
        || url.getHost() == null
        || url.getPort() == 0
        || url.getPort() > 65_535) {
      throw new BadInputException(
          "with 'listen', 'target' needs http or https, a host and a valid port if any; "
              + URL_CURE);
    }
    if (url.getRawUserInfo() != null || url.getRawQuery() != null || url.getRawFragment() != null) {
      throw new BadInputException(
          "'target' holds a user, a query or a fragment, which belong in the requests; "
              + URL_CURE);
    }
    return URI.create(scheme + text.substring(scheme.length()));
  }
}
