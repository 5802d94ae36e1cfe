package org.headroom.inference.adaptive.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.Values;

/**
 * The ways in which a capacity may move. Which of them a link follows is part of its hidden state.
 *
 * @param drift the standard deviation of the log capacity's step in a round
 * @param hazard the probability that it jumps instead, to a place given by {@link JumpTargets}
 */
record Steadiness(double drift, double hazard) {
  /**
   * A steady link drifts by a fifth of a cell in a round, and each rung about four times as much.
   */
  private static final double LEAST_DRIFT = 0.0005;

  private static final double RUNG = 4.2;

  /** A link jumps rarely, or about as often as a policy probes it. */
  private static final double RARE = 0.002;

  private static final double FREQUENT = 0.15;

  /** The share of links that are expected to be steady. */
  private static final double STEADY = 0.8;

  /**
   * A ladder of drifts for rare jumps, the steady link first, and one between its rungs for
   * frequent jumps. Saved states rely on the order.
   */
  static final List<Steadiness> ALL =
      IntStream.range(0, Steadiness.COUNT)
          .mapToObj(
              k ->
                  new Steadiness(
                      LEAST_DRIFT * Math.pow(RUNG, k < 4 ? k : k - 2.5), k < 4 ? RARE : FREQUENT))
          .toList();

  /** The size of {@link #ALL}, as a constant so that the compiler unrolls loops over it. */
  static final int COUNT = 8;

  /** The priors of all kinds, most of it on the kind nearest to these. */
  static Values priorNear(double drift, double hazard) {
    int nearest =
        IntStream.range(0, COUNT)
            .reduce(
                (a, b) ->
                    ALL.get(b).distance(drift, hazard) < ALL.get(a).distance(drift, hazard) ? b : a)
            .orElseThrow();
    return Values.tabulate(COUNT, k -> k == nearest ? STEADY : (1 - STEADY) / (COUNT - 1));
  }

  private double distance(double otherDrift, double otherHazard) {
    return Math.hypot(
        Math.log((RARE + drift) / (RARE + otherDrift)),
        Math.log((RARE + hazard) / (RARE + otherHazard)));
  }

  /** The size of the change in an ordinary round. Rare jumps hardly count; frequent ones do. */
  double typicalChange() {
    return drift + 0.3 * hazard * hazard;
  }
}
