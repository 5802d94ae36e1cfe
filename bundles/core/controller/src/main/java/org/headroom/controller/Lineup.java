package org.headroom.controller;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** A choice for each kind of service; a kind that is left out takes the default. */
public record Lineup(Map<Kind, Choice> choices) {
  public static final Lineup DEFAULTS = new Lineup(Map.of());

  public Lineup {
    choices = Collections.unmodifiableMap(new TreeMap<>(choices));
  }

  public Choice get(Kind kind) {
    return choices.getOrDefault(kind, Choice.DEFAULT);
  }

  public Lineup with(Kind kind, Choice choice) {
    Map<Kind, Choice> changed = new TreeMap<>(choices);
    changed.put(kind, choice);
    return new Lineup(changed);
  }
}
