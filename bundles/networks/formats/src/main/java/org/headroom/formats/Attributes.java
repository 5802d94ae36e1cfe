package org.headroom.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.Ids;
import org.headroom.text.RateParser;

/** The attributes of a node or an edge, by names whose case and spacing do not matter. */
final class Attributes {
  private static final List<String> WORTH_A_WARNING =
      List.of("capacity", "bandwidth", "linkspeedraw");

  /** The names of an edge's capacity, but for the Topology Zoo's. */
  private static final List<String> SPEEDS = List.of("capacity", "bandwidth", "bw", "speed");

  private final Map<String, String> values = new HashMap<>();
  private final List<String> nestedSpeeds = new ArrayList<>();

  Attributes put(String name, String value) {
    values.put(Ids.fold(name), Ids.trim(value));
    return this;
  }

  /**
   * Takes the speeds from an object that stands under this name. Its other keys, such as an id or a
   * weight, may mean anything there.
   */
  void nest(String name, Attributes inner) {
    nestedSpeeds.addAll(inner.nestedSpeeds);
    String value = inner.number("value");
    String unit = inner.first("unit", "units");
    String speed = inner.speed();
    if (SPEEDS.contains(Ids.fold(name)) && !inner.values.isEmpty() && speed.isEmpty()) {
      // Without a value it is refused as no rate, where a default would be silently wrong.
      put(name, inner.values.containsKey("value") ? withUnit(value, unit) : "{...}");
    } else if (SPEEDS.contains(Ids.fold(inner.first("name", "key"))) && !value.isEmpty()) {
      nestedSpeeds.add(withUnit(value, unit));
    } else if (!speed.isEmpty()) {
      nestedSpeeds.add(withUnit(speed, unit));
    } else if (!inner.number("linkspeedraw").isEmpty()) {
      nestedSpeeds.add(inner.number("linkspeedraw") + " bps");
    }
  }

  String speed() {
    return number(SPEEDS.toArray(String[]::new));
  }

  List<String> nestedSpeeds() {
    return nestedSpeeds;
  }

  private static String withUnit(String value, String unit) {
    return RateParser.isNumber(value) ? (value + " " + unit).strip() : value;
  }

  /** The first of these that has a value; empty if none has. */
  String first(String... names) {
    for (String name : names) {
      String value = values.getOrDefault(name, "");
      if (!value.isEmpty()) {
        return value;
      }
    }
    return "";
  }

  /** As {@link #first}, but a mark such as NaN is no value. */
  String number(String... names) {
    for (String name : names) {
      if (!RateParser.isMissing(first(name))) {
        return first(name);
      }
    }
    return "";
  }

  Attributes putIfAbsent(String name, String value) {
    return first(name).isEmpty() ? put(name, value) : this;
  }

  boolean hasArrow(String end) {
    return !first(end).isEmpty() && !first(end).equals("none");
  }

  void putAllAbsent(Attributes others) {
    others.values.forEach(values::putIfAbsent);
    nestedSpeeds.addAll(others.nestedSpeeds);
  }

  Attributes putAll(Attributes others) {
    values.putAll(others.values);
    return this;
  }

  String required(String owner, String name) {
    if (first(name).isEmpty()) {
      String cure =
          Spelling.nearest(name, values.keySet())
              .map(near -> "did you mean it by " + ErrorPhrases.quote(near) + "?")
              .orElse("add it");
      throw new BadInputException(owner + " has no '" + name + "'; " + cure);
    }
    return first(name);
  }

  /** Any attribute is allowed in these formats, so one that looks like a slip gets only a note. */
  Optional<String> misspelt() {
    for (String name : values.keySet()) {
      if (name.length() > 6 && !name.startsWith("link") && !WORTH_A_WARNING.contains(name)) {
        Optional<String> meant = Spelling.nearest(name, WORTH_A_WARNING);
        if (meant.isPresent()) {
          return Optional.of(ErrorPhrases.unused("edge attribute", name, meant.get()));
        }
      }
    }
    return Optional.empty();
  }
}
