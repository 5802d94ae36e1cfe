package org.headroom.server.internal.live;

import org.headroom.api.Values;
import org.headroom.simulation.Metric;
import org.headroom.simulation.RoundScores;
import org.jspecify.annotations.Nullable;

/**
 * What only a simulation knows. It is shown, and never reaches a service that learns or decides.
 *
 * @param scores of the last round; null before the first
 */
public record SimulatedTruth(Values capacities, @Nullable RoundScores scores) {
  /** NaN if there is none. */
  public double score(Metric metric) {
    return scores == null ? Double.NaN : scores.get(metric);
  }
}
