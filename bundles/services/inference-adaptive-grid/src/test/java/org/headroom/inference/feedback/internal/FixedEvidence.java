package org.headroom.inference.feedback.internal;

import java.util.List;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;

/** Stands in for belief propagation, so that a link's chain can be tested alone. */
public final class FixedEvidence {
  private FixedEvidence() {}

  /** A round on one link that carried this load, whose signals gave this evidence. */
  public static RoundMessages round(double load, double evidence) {
    Network network = EnumeratedPosterior.network(1, new int[] {0});
    RoundMessages round =
        new RoundMessages(Observation.of(network, Values.of(load), flow -> Signal.CLEAR));
    round.update(
        new RoundBeliefPropagation.Result(
            Values.of(evidence), new ExpectedCounts(), FlowDetectionCounts.blank(List.of()), true));
    return round;
  }

  public static double risk(RoundMessages round) {
    return round.risk(0);
  }
}
