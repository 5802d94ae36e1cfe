package org.headroom.topology;

import java.util.Collections;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * What a network file asks of a server. Commands over files leave it alone.
 *
 * @param services a choice such as {@code mean-field:gamma=0.99} by kind; the server checks both
 * @param roundSeconds how long a round waits for reports
 * @param leaseSeconds how long a silent flow keeps its place
 */
public record ServingOptions(
    Map<String, String> services, OptionalDouble roundSeconds, OptionalDouble leaseSeconds) {
  public static final ServingOptions DEFAULTS =
      new ServingOptions(Map.of(), OptionalDouble.empty(), OptionalDouble.empty());

  public ServingOptions {
    services = Collections.unmodifiableMap(new TreeMap<>(services));
  }
}
