package org.headroom.inference.ep.internal;

import java.util.List;
import java.util.Map;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Knowledge;
import org.headroom.testkit.Samples;

/** What the tests of this bundle share. */
final class EpTestCases {
  /** One link, with one flow. */
  static final Network SINGLE = Samples.network(1, 1, 1);

  private EpTestCases() {}

  static Inference ep(Belief... priors) {
    return new EpFactory()
        .create(Context.of(Map.of()), Knowledge.initial(Samples.CURVE, List.of(priors)));
  }

  static Belief logNormal(double mean, double sd) {
    return LogNormal.of(new Estimate(mean, sd));
  }

  static Observation round(Network network, double rate, Signal... signals) {
    return Observation.of(
        network, Values.tabulate(network.flowCount(), flow -> rate), flow -> signals[flow]);
  }

  /** Learns a round at a time, and returns the last beliefs. */
  static List<Belief> follow(Inference inference, List<Observation> log) {
    List<Belief> beliefs = List.of();
    for (Observation round : log) {
      beliefs = inference.learn(List.of(round));
    }
    return beliefs;
  }
}
