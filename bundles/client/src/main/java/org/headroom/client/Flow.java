package org.headroom.client;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A flow as it introduces itself.
 *
 * @param route the ids of the links it crosses. If it is empty, the flow takes its route from the
 *     network file, or else crosses the implicit link; defaults here then leave the file's in force
 * @param alpha infinite for max-min fairness, which all flows of the network must then have
 * @param max infinite if the flow can use any rate
 * @param group null for a lone flow
 */
public record Flow(
    String id,
    List<String> route,
    double weight,
    double alpha,
    double min,
    double max,
    @Nullable Group group) {
  /**
   * Flows that together compete as one. If the network file declares the id, its weight and parent
   * hold in place of these.
   */
  public record Group(String id, double weight, @Nullable Group parent) {}

  public Flow {
    route = List.copyOf(route);
  }

  public Flow(String id, List<String> route, double weight, double alpha, double min, double max) {
    this(id, route, weight, alpha, min, max, null);
  }

  public Flow in(@Nullable Group other) {
    return new Flow(id, route, weight, alpha, min, max, other);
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
