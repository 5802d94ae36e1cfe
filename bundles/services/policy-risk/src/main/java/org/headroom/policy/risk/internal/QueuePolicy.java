package org.headroom.policy.risk.internal;

import java.util.Arrays;
import java.util.List;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Values;
import org.headroom.api.service.Plan;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Situation;

/**
 * The policy for flows that report what got through. One congested round then measures a capacity,
 * and shows which link it was, so probes can be bolder than those of {@link RiskPolicy}; see
 * docs/learning.md.
 *
 * <pre>
 * excess = E[max(0, log(capacity / median))]
 * noise  = precision + 3.15 · drift / (1 + drift)
 * need   = excess² / (excess² + noise²) · ∛share
 * base   = risk / √(mean hops of the link's flows)
 * P(congestion) = base + (probeRisk − base) · need
 * </pre>
 *
 * <p>The drift is the link's typical change in one round. What a probe finds on a link that changes
 * that much anyway is out of date at once, so only an excess beyond it is worth a probe.
 */
record QueuePolicy(double risk, double probeRisk, double precision) implements Policy {
  private static final double DRIFTS = 3.15;

  /** From this need on, a probe goes just past the median, so that one round settles the matter. */
  private static final double DECISIVE = 0.8;

  private static final double JUST_PAST = 1.006;

  /** A rise of the load by this factor, on a link that probably had room for it, is a success. */
  private static final double RISE = 1.05;

  private static final double HAD_ROOM = 0.1;
  private static final double HIGHEST_RISK = 0.95;

  @Override
  public Plan plan(Situation now) {
    Network network = now.network();
    double[] excess = new double[network.linkCount()];
    Arrays.setAll(excess, link -> ExpectedExcess.of(now.belief(link), Math::log));
    double[] share = ProbeSharing.shares(now, excess);
    double[] hops = meanHops(network);
    Values drift = now.knowledge().diagnosis().drift();
    return now.aim(
        link -> {
          double noise = precision + DRIFTS * drift.get(link) / (1 + drift.get(link));
          double need = ExpectedExcess.needToProbe(excess[link], noise) * Math.cbrt(share[link]);
          return aim(now, link, risk / Math.sqrt(hops[link]), probeRisk > risk ? need : 0);
        });
  }

  private double aim(Situation now, int link, double base, double need) {
    double chance = base + (probeRisk - base) * need;
    double aim = now.loadAtRisk(link, chance);
    int successes = need > 0 ? successes(now, link) : 0;
    if (successes > 1) {
      // As in slow start: each success makes the next probe bolder, up to twice the last load.
      double bolder = Math.min(HIGHEST_RISK, 1 - Math.pow(1 - chance, 1 + (successes - 1) * need));
      List<Observation> recent = now.knowledge().recent();
      double last = recent.get(recent.size() - 1).loads().get(link);
      aim = Math.max(aim, Math.min(2 * last, now.loadAtRisk(link, bolder)));
    }
    return need > DECISIVE && chance > 0.5
        ? Math.max(aim, JUST_PAST * now.belief(link).quantile(0.5))
        : aim;
  }

  /** How many of the latest rounds in a row raised the link's load and found room. */
  private static int successes(Situation now, int link) {
    List<Observation> recent = now.knowledge().recent();
    int count = 0;
    for (int round = recent.size() - 1; round > 0; round--, count++) {
      double load = recent.get(round).loads().get(link);
      if (load <= RISE * recent.get(round - 1).loads().get(link)
          || now.belief(link).cdf(load) >= HAD_ROOM) {
        break;
      }
    }
    return count;
  }

  private static double[] meanHops(Network network) {
    double[] byFlow = new double[network.flowCount()];
    Arrays.setAll(byFlow, network.routes()::size);
    network.peers().sumAlongRoutes(byFlow);
    double[] hops = new double[network.linkCount()];
    network.crossings().gather(byFlow, hops);
    Arrays.setAll(
        hops, link -> Math.max(1, hops[link] / Math.max(1, network.crossings().size(link))));
    return hops;
  }
}
