package org.headroom.cluster.internal.config;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.headroom.api.BadInputException;

/**
 * Where a member listens.
 *
 * @param port for membership; messages use the next one
 */
public record MemberAddress(String host, int port) {
  private static final int LAST_PORT = 65_534;
  private static final Pattern FORM =
      Pattern.compile("(?:\\[([0-9a-f:.]+)]|([a-z0-9][a-z0-9._-]*)):([0-9]{1,5})");

  public static MemberAddress parse(String text) {
    Matcher form = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!form.matches()) {
      throw new BadInputException(
          "'" + text + "' is not a member's address; write HOST:PORT, as in 10.0.0.1:47500");
    }
    MemberAddress address =
        new MemberAddress(
            form.group(1) == null ? form.group(2) : form.group(1), Integer.parseInt(form.group(3)));
    if (address.port < 1 || address.port > LAST_PORT) {
      throw new BadInputException(
          "the port of '" + text + "' does not exist; give one from 1 to " + LAST_PORT);
    }
    if (address.host.matches("[0.:]+")) {
      throw new BadInputException(
          "'%s' names no one machine; give the address that the other members reach it at"
              .formatted(text));
    }
    return address;
  }

  public int messagePort() {
    return port + 1;
  }

  /** Whether both would need one port on one machine. */
  boolean clashesWith(MemberAddress other) {
    return host.equals(other.host) && Math.abs(port - other.port) < 2;
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
