package org.headroom.topology;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * What a network file asks of a server or a proxy. Commands over files leave it alone.
 *
 * @param services a choice such as {@code mean-field:gamma=0.99} by kind; the server checks both
 * @param roundSeconds how long a round waits for reports
 * @param leaseSeconds how long a silent flow keeps its place
 * @param listeners by flow id, in the order of the flows
 */
public record ServingOptions(
    Map<String, String> services,
    OptionalDouble roundSeconds,
    OptionalDouble leaseSeconds,
    Map<String, FlowListener> listeners) {
  public static final ServingOptions DEFAULTS =
      new ServingOptions(Map.of(), OptionalDouble.empty(), OptionalDouble.empty());

  public ServingOptions {
    services = Collections.unmodifiableMap(new TreeMap<>(services));
    listeners = Collections.unmodifiableMap(new LinkedHashMap<>(listeners));
  }

  public ServingOptions(
      Map<String, String> services, OptionalDouble roundSeconds, OptionalDouble leaseSeconds) {
    this(services, roundSeconds, leaseSeconds, Map.of());
  }

  ServingOptions withoutListeners() {
    return new ServingOptions(services, roundSeconds, leaseSeconds);
  }
}
