package org.headroom.interpreter.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.api.service.Shortfalls;

/**
 * Which links were full in one round. Each link makes its case, and each flow then credits its
 * shortfall to the link of its route whose case is strongest. So a link whose flows all fell short
 * behind another link is not taken for full.
 */
final class FullLinks {
  /** Below this, handing work to other cores costs more than it saves. */
  private static final int MANY_LINKS = 256;

  private final Shortfall[] shortfalls;
  private final boolean[] ambiguous;

  /** By flow: the share that the worst link of its route passed, and 0 if one was full. */
  private final double[] passed;

  private final double[] clear;

  /** By flow: how many full links its shortfall shows. */
  private final double[] winners;

  private final FlowReports reports;

  FullLinks(FlowReports reports, LinkMemory links) {
    Network network = reports.network;
    shortfalls = new Shortfall[network.linkCount()];
    IntStream all = IntStream.range(0, shortfalls.length);
    (shortfalls.length < MANY_LINKS ? all : all.parallel())
        .forEach(link -> shortfalls[link] = Shortfall.of(reports, links, link));
    ambiguous = new boolean[shortfalls.length];
    this.reports = reports;
    winners = new double[network.flowCount()];
    explainAway(network, links);
    passed = AlongRoutes.least(network, link -> shortfalls[link].passed());
    clear = AlongRoutes.least(network, link -> isFull(link) ? 0 : 1);
  }

  Shortfall shortfall(int link) {
    return shortfalls[link];
  }

  boolean isFull(int link) {
    return shortfalls[link].isFull();
  }

  /** Whether another link, or one flow's own limit, would explain a full link's round as well. */
  boolean isAmbiguous(int link) {
    return ambiguous[link];
  }

  boolean crossesFull(int flow) {
    return clear[flow] == 0;
  }

  /** Whether the full links of its route account for what a flow lost. No queue is quite fair. */
  boolean explains(int flow) {
    if (winners[flow] > 0) {
      return !reports.followsQueue(flow) || passed(flow) == 1 || isNearItsCut(flow);
    }
    return passed(flow) < 1 && isNearItsCut(flow);
  }

  private boolean isNearItsCut(int flow) {
    double slack =
        reports.followsQueue(flow) ? (Tuning.STREAK + 1) * Tuning.UNEVEN : reports.tolerance;
    return reports.got[flow]
        >= (Math.pow(passed(flow), Tuning.STREAK) - slack) * reports.wanted[flow];
  }

  /** The share that a flow lost and blames on its path, and that no full link accounts for. */
  double unexplained(int flow) {
    return reports.blamesPath(flow) && reports.got[flow] > 0 && !explains(flow)
        ? Math.max(0, 1 - reports.share(flow) / passed(flow))
        : 0;
  }

  /** Whether a bottleneck that is not on the map has held a flow back. */
  boolean isHeldElsewhere(int flow) {
    return unexplained(flow) > reports.tolerance;
  }

  /** This round, for the mapper. */
  Shortfalls forMapper() {
    int flows = reports.got.length;
    // Which flows a policer hits is chance, and says nothing of the map.
    double[] policed = AlongRoutes.least(reports.network, link -> isPoliced(link) ? 0 : 1);
    double[] shares =
        AlongRoutes.tabulate(
            flows,
            flow -> policed[flow] > 0 && hasTellingShare(flow) ? reports.share(flow) : Double.NaN);
    double[] unexplained = AlongRoutes.tabulate(flows, this::unexplained);
    int[] queued =
        IntStream.range(0, flows)
            .filter(flow -> reports.signals(flow) && reports.wanted[flow] > 0 && !crossesFull(flow))
            .toArray();
    if (Arrays.stream(queued).anyMatch(reports::followsQueue)) {
      // Their shares do not tell which of them go together, so they count as cut alike.
      double share =
          Arrays.stream(queued).mapToDouble(flow -> reports.got[flow]).sum()
              / Arrays.stream(queued).mapToDouble(flow -> reports.wanted[flow]).sum();
      for (int flow : queued) {
        shares[flow] = share;
        unexplained[flow] = 1 - share;
      }
    }
    // Less would not have shown a given link to be full either. What may yet prove to be noise
    // overrules no route, but with one link for all there is none to overrule.
    boolean routed =
        IntStream.range(0, shortfalls.length)
            .allMatch(link -> reports.network.crossings().size(link) < flows);
    double doubt = routed ? Tuning.AGREES * (reports.mostNoise - reports.noise) : 0;
    double least = Math.max(2 * Tuning.PRECISION, doubt);
    return new Shortfalls(
        Observation.of(
                reports.network,
                Values.of(reports.got),
                flow -> policed[flow] == 0 ? Signal.UNKNOWN : reports.signals[flow])
            .withFacts(flow -> reports.facts[flow]),
        Values.of(shares),
        Values.tabulate(flows, flow -> unexplained[flow] > least ? unexplained[flow] : 0),
        Values.tabulate(shortfalls.length, this::share),
        Math.max(
            IntStream.range(0, flows).anyMatch(reports::followsQueue) ? Tuning.UNEVEN : 0,
            reports.noise + Tuning.PRECISION / Tuning.AGREES));
  }

  private boolean isPoliced(int link) {
    return shortfalls[link].isUneven()
        && Arrays.stream(shortfalls[link].witnesses()).anyMatch(reports::followsQueue);
  }

  private boolean hasTellingShare(int flow) {
    return reports.wanted[flow] > 0 && !(reports.followsQueue(flow) && explains(flow));
  }

  /** The share that a link passed of the flows that it cut. */
  private double share(int link) {
    if (shortfalls[link].backedUp()) {
      return shortfalls[link].passed();
    }
    return Arrays.stream(shortfalls[link].witnesses())
        .mapToDouble(reports::share)
        .average()
        .orElse(1);
  }

  /** The share of a flow that its route let through. */
  double passed(int flow) {
    return Math.min(1, passed[flow]);
  }

  private void explainAway(Network network, LinkMemory links) {
    // Negated, since parts can take the least along a route.
    double[] best = new double[network.flowCount()];
    double[] claims = AlongRoutes.tabulate(shortfalls.length, link -> -shortfalls[link].strength());
    for (int link = 0; link < claims.length; link++) {
      for (int flow : shortfalls[link].witnesses()) {
        best[flow] = Math.min(best[flow], claims[link]);
      }
    }
    network.peers().minAlongRoutes(best);
    int[][] won = new int[claims.length][];
    for (int link = 0; link < claims.length; link++) {
      double claim = claims[link];
      won[link] =
          Arrays.stream(shortfalls[link].witnesses()).filter(flow -> best[flow] == claim).toArray();
      // Where all have shared a queue before, a few that fall short alone have met another.
      boolean few = 2 * won[link].length <= network.crossings().size(link);
      // Flows that lost nothing may agree with its cut, but cannot be all that shows it.
      boolean unhurt =
          Arrays.stream(won[link])
              .noneMatch(flow -> reports.signals(flow) || reports.isShort(flow));
      if (unhurt || (few && links.stood[link] == 1 && !shortfalls[link].backedUp())) {
        won[link] = new int[0];
      }
      Arrays.stream(won[link]).forEach(flow -> winners[flow]++);
    }
    network.peers().sumAlongRoutes(winners);
    for (int link = 0; link < claims.length; link++) {
      shortfalls[link] = won[link].length > 0 ? shortfalls[link] : Shortfall.NONE;
      long own = Arrays.stream(won[link]).filter(flow -> winners[flow] == 1).count();
      ambiguous[link] = own < Math.min(2, network.crossings().size(link));
    }
  }
}
