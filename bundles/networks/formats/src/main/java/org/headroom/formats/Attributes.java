package org.headroom.formats;

import static org.headroom.text.ErrorPhrases.badInput;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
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
  final List<String> nestedSpeeds = new ArrayList<>();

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

  private static String withUnit(String value, String unit) {
    return RateParser.isNumber(value) ? (value + " " + unit).strip() : value;
  }

  /** The first of these that has a value; empty if none has. */
  String first(String... names) {
    return find(names, String::isEmpty);
  }

  /** As {@link #first}, but a mark such as NaN is no value. */
  String number(String... names) {
    return find(names, RateParser::isMissing);
  }

  private String find(String[] names, Predicate<String> isMissing) {
    for (String name : names) {
      String value = values.getOrDefault(name, "");
      if (!isMissing.test(value)) {
        return value;
      }
    }
    return "";
  }

  Attributes putIfAbsent(String name, String value) {
    return first(name).isEmpty() ? put(name, value) : this;
  }

  void putAllAbsent(Attributes others) {
    others.values.forEach(values::putIfAbsent);
    nestedSpeeds.addAll(others.nestedSpeeds);
  }

  Attributes putAll(Attributes others) {
    values.putAll(others.values);
    return this;
  }

  /** As {@link #first}; it is bad input if none has a value. */
  String required(String owner, String... names) {
    if (first(names).isEmpty()) {
      Optional<String> near = Spelling.nearest(names[0], values.keySet()).map(ErrorPhrases::quote);
      String cure = near.map("did you mean it by %s?"::formatted).orElse("add it");
      throw badInput("%s has no '%s'; %s", owner, names[0], cure);
    }
    return first(names);
  }

  /** Any attribute is allowed in these formats, so one that looks like a slip gets only a note. */
  void noteSlips(Consumer<String> notes) {
    for (String name : values.keySet()) {
      if (name.length() > 6 && !name.startsWith("link") && !WORTH_A_WARNING.contains(name)) {
        Spelling.nearest(name, WORTH_A_WARNING)
            .ifPresent(meant -> notes.accept(ErrorPhrases.unused("edge attribute", name, meant)));
      }
    }
  }
}
