package org.headroom.registry;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** A choice for each kind of service; a kind that is left out takes the default. */
public record ServiceChoices(Map<ServiceKind, ServiceChoice> choices) {
  public static final ServiceChoices DEFAULTS = new ServiceChoices(Map.of());

  public ServiceChoices {
    choices = Collections.unmodifiableMap(new TreeMap<>(choices));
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
