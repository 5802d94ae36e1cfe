package org.headroom.client;

import java.util.List;

/**
 * A flow as it introduces itself.
 *
 * @param route the ids of the links it crosses; empty if the network file declares the flow, whose
 *     utility then holds too
 * @param alpha infinite for max-min fairness, which all flows of the network must then have
 * @param max infinite if the flow can use any rate
 */
public record Flow(
    String id, List<String> route, double weight, double alpha, double min, double max) {
  public Flow {
    route = List.copyOf(route);
  }

  /** A proportionally fair flow without bounds. */
  public static Flow of(String id, List<String> route, double weight) {
    return new Flow(id, route, weight, 1, 0, Double.POSITIVE_INFINITY);
  }

  /** A flow that the network file declares. */
  public static Flow declared(String id) {
    return of(id, List.of(), 1);
  }
}
