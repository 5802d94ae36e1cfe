package org.headroom.policy.meanfield.internal;

import static org.headroom.api.BadInputException.requireBetween;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.headroom.api.Belief;
import org.headroom.api.CongestionCurve;
import org.headroom.api.Estimate;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.Peers;
import org.headroom.api.Values;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Plan;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Situation;
import org.headroom.policy.meanfield.internal.StrategyGrid.Strategy;
import org.jspecify.annotations.Nullable;

/**
 * Lets the links with the widest beliefs probe, and holds the others back so that a signal has one
 * likely cause. {@link MeanField} has the equations.
 */
final class MeanFieldPolicy implements Policy {
  private final double gamma;
  private @Nullable Tuning tuning;

  /** How many links probe and what each class aims at, with all that this was worked out from. */
  private record Tuning(
      Network network,
      CongestionCurve curve,
      List<Belief> priors,
      double probes,
      LoadAtRisk probe,
      LoadAtRisk quiet) {
    boolean fits(Situation now) {
      return network.equals(now.network())
          && curve.equals(now.knowledge().curve())
          && priors.equals(now.knowledge().priors());
    }
  }

  MeanFieldPolicy(double gamma) {
    this.gamma = requireBetween("gamma", gamma, 0, 0.9999);
  }

  @Override
  public Plan plan(Situation now) {
    Network network = now.network();
    Peers peers = network.peers();
    Values prices = now.allocation().prices();
    double[] any = {tuning == null || !tuning.fits(now) ? 1 : 0, prices.stream().max().orElse(0)};
    peers.max(any);
    if (tuning == null || any[0] > 0) {
      tuning = tune(now);
    }
    Tuning tuned = tuning;

    // Slack links rank last. Before any link has a price, only those without flows are known to be.
    IntPredicate slack =
        any[1] > 0 ? link -> prices.get(link) <= 0 : link -> network.crossings().size(link) == 0;
    Values widths =
        Values.tabulate(
            network.linkCount(),
            link -> slack.test(link) ? 0 : Math.min(now.belief(link).sd(), Double.MAX_VALUE));

    BitSet probing =
        now.consensus().top(widths, Math.min(1, tuned.probes() / peers.totalLinks()), peers);
    return now.aim(
        link -> (probing.get(link) ? tuned.probe() : tuned.quiet()).of(now.belief(link)));
  }

  private Tuning tune(Situation now) {
    Knowledge known = now.knowledge();
    LinkCoupling coupling = LinkCoupling.of(now.network());
    MeanLink link = new MeanLink(known.curve(), meanPrior(now.network(), known.priors()));
    MeanField model = new MeanField(link, coupling.hops(), coupling.neighbours(), gamma);
    Strategy best = StrategyGrid.of(known.curve(), coupling.hops()).best(model);
    // At least one link probes, or a small network would never learn.
    double probes = Math.max(1, best.share() * coupling.usedLinks());
    return new Tuning(
        now.network(),
        known.curve(),
        known.priors(),
        probes,
        new LoadAtRisk(known.curve(), best.probeRisk()),
        new LoadAtRisk(known.curve(), best.quietRisk()));
  }

  /** The average prior, each in units of its own mean, so that links of any size count alike. */
  private static LogNormal meanPrior(Network network, List<Belief> priors) {
    double[] total = {
      priors.stream().mapToDouble(prior -> Math.pow(prior.sd() / prior.mean(), 2)).sum()
    };
    network.peers().sum(total);
    double spread = Math.sqrt(total[0] / Math.max(1, network.peers().totalLinks()));
    // Outside these bounds the model's variances drown in rounding.
    return LogNormal.of(new Estimate(1, Math.max(1e-4, Math.min(1e3, spread))));
  }
}
