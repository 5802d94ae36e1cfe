package org.headroom.inference.adaptive.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.Values;

/**
 * The ways in which a capacity may move. Which of them a link follows is part of its hidden state.
 *
 * @param drift the standard deviation of the log capacity's step in a round
 * @param hazard the probability that it jumps instead, to a place given by {@link JumpTargets}
 * @param prior the share of links that are expected to behave so
 */
record Steadiness(double drift, double hazard, double prior) {
  /** The steady link comes first. The saved state has a place for each, in this order. */
  static final List<Steadiness> ALL =
      List.of(
          new Steadiness(0.0005, 0.002, 0.8),
          new Steadiness(0.005, 0.002, 0.06),
          new Steadiness(0.015, 0.005, 0.04),
          new Steadiness(0.04, 0.02, 0.03),
          new Steadiness(0.002, 0.07, 0.03),
          new Steadiness(0.035, 0.15, 0.01),
          new Steadiness(0.12, 0.15, 0.02),
          new Steadiness(0.35, 0.2, 0.01));

  /** The size of {@link #ALL}, as a constant so that the compiler unrolls loops over it. */
  static final int COUNT = 8;

  /** The priors of all kinds, with the steady link's share moved to the kind nearest to these. */
  static Values priorNear(double drift, double hazard) {
    int nearest =
        IntStream.range(0, COUNT)
            .reduce(
                (a, b) ->
                    ALL.get(b).distance(drift, hazard) < ALL.get(a).distance(drift, hazard) ? b : a)
            .orElseThrow();
    return Values.tabulate(COUNT, k -> ALL.get(k == nearest ? 0 : k == 0 ? nearest : k).prior);
  }

  private double distance(double otherDrift, double otherHazard) {
    double floor = 0.002;
    return Math.hypot(
        Math.log((floor + drift) / (floor + otherDrift)),
        Math.log((floor + hazard) / (floor + otherHazard)));
  }

  /** The size of the change in an ordinary round. Rare jumps hardly count; frequent ones do. */
  double typicalChange() {
    return drift + 0.3 * hazard * hazard;
  }
}
