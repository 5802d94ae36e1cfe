package org.headroom.policy.risk.internal;

import java.util.Arrays;
import java.util.List;
import org.headroom.api.Observation;
import org.headroom.api.service.Plan;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Situation;

/**
 * Aims each link at the load that congests it with a given probability, by today's belief. A link
 * that may have much more to give takes a higher risk, which is how it finds out; see
 * docs/learning.md.
 *
 * <pre>
 * excess = E[max(0, capacity / median − 1)]      worth = price · mean capacity · excess
 * share  = mean, over the link's flows, of its worth / the sum of worth along the route
 * P(congestion) = risk + (probeRisk − risk) · excess² / (excess² + precision²) · √share
 * </pre>
 *
 * @param risk for a link whose capacity is known
 * @param probeRisk for a link that is worth probing and has its routes to itself
 * @param precision the excess at which a link probes half as hard
 */
record RiskPolicy(double risk, double probeRisk, double precision) implements Policy {
  /** How many rounds a load counts for when asking whether a link was overloaded. */
  private static final int RECENT_ROUNDS = 10;

  /** The probability of a recent overload above which a link probes gently. */
  private static final double LIKELY_OVERLOADED = 0.4;

  /** An overload counts from this load over capacity; less is within the noise of probing. */
  private static final double OVERLOAD = 1.05;

  /** Of the last load, or of the median if that is less, down to a quarter of the load. */
  private static final double DEEPEST_CUT = 0.7;

  @Override
  public Plan plan(Situation now) {
    double[] excess = new double[now.network().linkCount()];
    Arrays.setAll(excess, link -> ExpectedExcess.of(now.belief(link)));
    double[] share = ProbeSharing.shares(now, excess);
    return now.aim(
        link -> {
          double probing =
              ExpectedExcess.needToProbe(excess[link], precision) * Math.sqrt(share[link]);
          return Math.max(leastAim(now, link), aim(now, link, probing));
        });
  }

  /**
   * An inference that knows unsteady links allows for an outage after a few congested rounds.
   * Signals cannot measure one, so aiming below that tail would empty the link; back off step by
   * step.
   */
  private static double leastAim(Situation now, int link) {
    List<Observation> recent = now.knowledge().recent();
    if (recent.isEmpty() || now.knowledge().diagnosis().drift().get(link) == 0) {
      return 0;
    }
    double last = recent.get(recent.size() - 1).loads().get(link);
    return DEEPEST_CUT * Math.min(last, Math.max(last / 4, now.belief(link).quantile(0.5)));
  }

  private double aim(Situation now, int link, double probing) {
    double probe = now.loadAtRisk(link, risk + (probeRisk - risk) * probing);
    if (probing == 0 || !wasOverloaded(now, link)) {
      return probe;
    }
    // A link congests a little below its capacity, so it can be probed without overloading it.
    double gentle = now.belief(link).quantile(risk / 2);
    return Math.min(probe, Math.max(gentle, now.loadAtRisk(link, risk)));
  }

  private static boolean wasOverloaded(Situation now, int link) {
    List<Observation> recent = now.knowledge().recent();
    double peak = 0;
    for (int i = Math.max(0, recent.size() - RECENT_ROUNDS); i < recent.size(); i++) {
      peak = Math.max(peak, recent.get(i).loads().get(link));
    }
    return now.belief(link).cdf(peak / OVERLOAD) > LIKELY_OVERLOADED;
  }
}
