package org.headroom.formats;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.headroom.text.RateParser;
import org.jspecify.annotations.Nullable;

/** Finds an edge's capacity among its attributes. Each method returns 0 if there is none. */
final class CapacityAttributes {
  private static final Pattern MULTIPLE =
      Pattern.compile("(?i)(?:(\\d{1,3}) ?x ?)?(.{1,40}?)(?: ?x ?(\\d{1,3}))?");
  private static final Pattern SONET =
      Pattern.compile("(?i)(OC|STM)[- ]?(\\d{1,3})c?(?: ?/ ?(?:OC|STM)[- ]?(\\d{1,3})c?)?");
  private static final double OC_1 = 51.84e6;

  private final RateParser parser = new RateParser(true);
  private boolean sawZooSpeed;

  RateParser rates() {
    return parser;
  }

  boolean sawZooSpeed() {
    return sawZooSpeed;
  }

  double stated(Attributes edge) {
    String capacity = edge.first("capacity", "bandwidth", "bw", "speed");
    if (!capacity.isEmpty()) {
      return parser.read("the capacity", capacity);
    }
    String raw = edge.first("linkspeedraw");
    return raw.isEmpty() ? 0 : zoo(RateParser.number("LinkSpeedRaw", raw));
  }

  /** From the Topology Zoo's texts, where one names a single speed and nothing else. */
  double fromText(Attributes edge) {
    for (String text :
        List.of(edge.first("linkspeed") + edge.first("linkspeedunits"), edge.first("linklabel"))) {
      Matcher parts = MULTIPLE.matcher(text);
      double speed =
          parts.matches()
              ? factor(parts.group(1)) * single(parts.group(2)) * factor(parts.group(3))
              : 0;
      if (speed > 0) {
        return zoo(speed);
      }
    }
    return 0;
  }

  private double zoo(double speed) {
    sawZooSpeed |= speed > 0;
    return speed;
  }

  private static double single(String text) {
    Matcher sonet = SONET.matcher(text);
    if (!sonet.matches()) {
      return RateParser.withUnit(text.replaceFirst("(?i)(GE|GbE|GigE)$", "G"));
    }
    int first = factor(sonet.group(2));
    boolean stm = sonet.group(1).equalsIgnoreCase("STM");
    // OC192/STM64 names one speed twice; OC3/OC12 names two.
    boolean agree =
        sonet.group(3) == null
            || (stm ? 3 * first == factor(sonet.group(3)) : first == 3 * factor(sonet.group(3)));
    return agree ? OC_1 * first * (stm ? 3 : 1) : 0;
  }

  private static int factor(@Nullable String digits) {
    return digits == null ? 1 : Integer.parseInt(digits);
  }
}
