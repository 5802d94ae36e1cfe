package org.headroom.registry;

import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A choice for each kind of service; a kind that is left out takes the default. */
public record ServiceChoices(Map<ServiceKind, ServiceChoice> choices) {
  public static final ServiceChoices DEFAULTS = new ServiceChoices(Map.of());

  public ServiceChoices {
    choices = Collections.unmodifiableMap(new TreeMap<>(choices));
  }

  /** From the text of each choice by the name of its kind, as a network file has them. */
  public static ServiceChoices parse(Map<String, String> texts) {
    Map<ServiceKind, ServiceChoice> choices = new TreeMap<>();
    texts.forEach((kind, text) -> choices.put(ServiceKind.parse(kind), ServiceChoice.parse(text)));
    return new ServiceChoices(choices);
  }

  /** Without the services that only decide or simulate, which have no part in what is learnt. */
  public ServiceChoices learning() {
    Map<ServiceKind, ServiceChoice> kept = new TreeMap<>(choices);
    kept.keySet()
        .removeAll(
            Set.of(
                ServiceKind.POLICY,
                ServiceKind.CONSENSUS,
                ServiceKind.SOLVER,
                ServiceKind.SIMULATOR));
    return new ServiceChoices(kept);
  }

  public ServiceChoice get(ServiceKind kind) {
    return choices.getOrDefault(kind, ServiceChoice.DEFAULT);
  }

  public ServiceChoices with(ServiceKind kind, ServiceChoice choice) {
    Map<ServiceKind, ServiceChoice> changed = new TreeMap<>(choices);
    changed.put(kind, choice);
    return new ServiceChoices(changed);
  }
}
