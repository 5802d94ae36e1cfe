package org.headroom.policy.meanfield.internal;

import java.util.List;
import org.headroom.api.CongestionCurve;
import org.headroom.api.Values;
import org.headroom.policy.meanfield.internal.MeanLink.Aim;

/** The strategies that are tried: every combination of these values. */
record StrategyGrid(Values shares, Values probeRisks, Values quietRisks) {
  /**
   * The share of the links that probe (the paper's α), their risk (p_A1), and the others' (p_B1).
   */
  record Strategy(double share, double probeRisk, double quietRisk) {}

  private static final Values QUIET_RISKS =
      Values.of(0.001, 0.002, 0.003, 0.005, 0.0075, 0.01, 0.015, 0.02, 0.03, 0.05, 0.075, 0.1);

  /**
   * The strategies that the model holds for: p_A1 well above p_B1, p_B1 near 0, and so few probes
   * that a route seldom meets two. Left free, the search has every link probe under a narrow prior.
   */
  static StrategyGrid of(CongestionCurve curve, double hops) {
    int percent = (int) Math.max(1, Math.min(50, 150 / hops));
    // A shallow curve congests even an idle link at times, and no load has a risk below that.
    double idle = curve.probability(0);
    return new StrategyGrid(
        Values.tabulate(percent, step -> (step + 1) / 100.0),
        Values.tabulate(29, step -> idle + (1 - idle) * (step + 10) / 40),
        Values.tabulate(QUIET_RISKS.size(), step -> idle + (1 - idle) * QUIET_RISKS.get(step)));
  }

  Strategy best(MeanField model) {
    List<Aim> probes = probeRisks.stream().mapToObj(model.link()::aim).toList();
    List<Aim> quiets = quietRisks.stream().mapToObj(model.link()::aim).toList();
    Strategy best = new Strategy(shares.get(0), probeRisks.get(0), quietRisks.get(0));
    double least = Double.POSITIVE_INFINITY;
    for (double share : shares.toArray()) {
      for (Aim probe : probes) {
        for (Aim quiet : quiets) {
          double objective = model.objective(share, probe, quiet);
          if (objective < least) {
            least = objective;
            best = new Strategy(share, probe.risk(), quiet.risk());
          }
        }
      }
    }
    return best;
  }
}
