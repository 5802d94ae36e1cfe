package org.headroom.formats;

import static org.headroom.text.ErrorPhrases.checkInput;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.RateParser;
import org.jspecify.annotations.Nullable;

/** Finds an edge's capacity among its attributes. Each method returns NaN if there is none. */
final class CapacityAttributes {
  private static final Pattern MULTIPLE =
      Pattern.compile("(?i)(?:(\\d{1,3}) ?x ?)?(.{1,40}?)(?: ?x ?(\\d{1,3}))?");
  private static final Pattern SONET =
      Pattern.compile("(?i)(OC|STM)[- ]?(\\d{1,3})c?(?: ?/ ?(?:OC|STM)[- ]?(\\d{1,3})c?)?");
  private static final double OC_1 = 51.84e6;

  final RateParser rates = new RateParser(true);
  private final Consumer<String> notes;
  private boolean sawZooSpeed;
  private boolean sawLabelSpeed;

  CapacityAttributes(Consumer<String> notes) {
    this.notes = notes;
  }

  /** Whether any speed is the Topology Zoo's, which are in bit/s though they have no unit. */
  boolean sawZooSpeed() {
    return sawZooSpeed;
  }

  /** Whether capacities have units. Labels give way to bare numbers, whose unit is not known. */
  boolean settleUnits(List<EdgeRecord> edges) {
    checkInput(
        !sawZooSpeed || !rates.sawBare(),
        "some capacities are link speeds in bit/s and others bare numbers; give those a unit, as in \"10 Gbps\"");
    if (sawLabelSpeed && rates.sawBare()) {
      notes.accept("speeds in labels are not used, since the other capacities have no unit");
      edges.replaceAll(edge -> edge.fromText() ? edge.withoutCapacity() : edge);
      return false;
    }
    return rates.sawUnits() || (sawLabelSpeed && !sawZooSpeed);
  }

  double stated(Attributes edge) {
    String capacity = edge.speed();
    if (!capacity.isEmpty()) {
      return rates.read("the capacity", capacity);
    }
    String raw = edge.number("linkspeedraw");
    return raw.isEmpty() ? nested(edge) : zoo(RateParser.number("LinkSpeedRaw", raw));
  }

  /** Each of a link's two interfaces may give a speed, and it runs at the lower. */
  private double nested(Attributes edge) {
    double lowest = Double.NaN;
    for (String speed : edge.nestedSpeeds) {
      if (RateParser.isNumber(speed) || !Double.isNaN(RateParser.withUnit(speed))) {
        double rate = rates.read("the capacity", speed);
        lowest = lowest > 0 && (lowest < rate || rate == 0) ? lowest : rate;
        notes.accept("speeds in nested objects are read as capacities; of several, the lowest");
      } else {
        notes.accept(ErrorPhrases.quote(speed) + " in a nested object is no speed, and not used");
      }
    }
    return lowest;
  }

  /** From the Topology Zoo's texts or a drawn label, where one names a single speed and no more. */
  double fromText(Attributes edge) {
    String withUnits = edge.first("linkspeed") + edge.first("linkspeedunits");
    for (String text : List.of(withUnits, edge.first("linklabel"))) {
      if (speed(text) > 0) {
        return zoo(speed(text));
      }
    }
    return fromLabel(edge.first("label", "edgelabel", "xlabel"));
  }

  double fromLabel(String label) {
    // On a drawing, "30 m" is the length of a cable.
    double speed = label.endsWith("m") ? 0 : speed(label);
    sawLabelSpeed |= speed > 0;
    return speed > 0 ? speed : Double.NaN;
  }

  private static double speed(String text) {
    Matcher parts = MULTIPLE.matcher(text);
    return !text.isEmpty() && parts.matches()
        ? factor(parts.group(1)) * single(parts.group(2)) * factor(parts.group(3))
        : 0;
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
