package org.headroom.solver.internal;

import java.util.Arrays;
import org.headroom.api.Allocation;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Interruption;

/**
 * Weighted max-min fairness, by water-filling on all links at once
 * (docs/solver.md#max-min-fairness). Each link has a <em>level</em>, the rate per weight that it
 * allows; it is infinite on a slack link.
 *
 * <pre>
 * rate  = weight · the least level on the route, within its bounds
 * level ← that which fills the link, while flows limited by a lower level keep their rates
 * </pre>
 *
 * The lowest level is final after two steps, the next after two more, and so on, so the iteration
 * ends exactly. With {@code rate = (weight · level)^power} it also guesses prices for a large
 * alpha.
 */
final class WaterFilling {
  /** An imbalance that is only rounding. */
  private static final double EXACT = 1e-15;

  final double[] levels;

  private final Network network;
  private final double[] capacities;
  private final LevelSearch.Flows flows;
  private final LevelSearch search;
  private final double[] rates;
  private double[] routeLevels = {};
  private Values loads = Values.of();

  WaterFilling(Network network, double[] capacities, LevelSearch.Flows flows, double[] levels) {
    this.network = network;
    this.capacities = capacities;
    this.flows = flows;
    this.levels = levels;
    search = new LevelSearch(network.crossings());
    rates = new double[network.flowCount()];
    evaluate();
  }

  /** Starts from earlier prices, which are the reciprocals of levels. */
  static WaterFilling maxMin(Network network, Values capacities, Values prices) {
    double[] highest = BlockDemand.ceilings(network, capacities.toArray());
    LevelSearch.Flows flows = new LevelSearch.Flows(highest.length);
    for (int flow = 0; flow < highest.length; flow++) {
      Utility utility = network.utility(flow);
      flows.set(flow, utility.weight(), 1, utility.min(), highest[flow]);
    }
    double[] levels = prices.stream().map(price -> 1 / Math.abs(price)).toArray();
    return new WaterFilling(network, capacities.toArray(), flows, levels);
  }

  /**
   * Steps until the imbalance is within the tolerance and no longer falls, and counts the steps.
   */
  int converge(double tolerance) {
    double before = Double.POSITIVE_INFINITY;
    for (int steps = 0; ; steps++) {
      double imbalance = imbalance();
      if (imbalance <= EXACT
          || (imbalance <= tolerance && imbalance >= before)
          || steps > 2 * network.peers().totalLinks() + 2) {
        return steps;
      }
      before = imbalance;
      step();
    }
  }

  void step() {
    Incidence crossings = network.crossings();
    for (int link = 0; link < levels.length; link++) {
      if (imbalance(link) > EXACT) {
        search.clear();
        for (int entry = crossings.start(link); entry < crossings.end(link); entry++) {
          int flow = crossings.at(entry);
          search.add(flows, flow, routeLevels[flow] < levels[link] ? rates[flow] : flows.max(flow));
        }
        levels[link] = search.fill(capacities[link], levels[link]);
      }
    }
    evaluate();
  }

  /**
   * The largest share of its capacity by which a link is overfull, or has a level and is not full.
   */
  double imbalance() {
    double worst = 0;
    for (int link = 0; link < levels.length; link++) {
      worst = Math.max(worst, imbalance(link));
    }
    return Vectors.max(network.peers(), worst);
  }

  Allocation allocation() {
    Values prices = Values.tabulate(levels.length, link -> 1 / levels[link]);
    return new Allocation(Values.of(rates), prices, loads);
  }

  private double imbalance(int link) {
    double excess = loads.get(link) / capacities[link] - 1;
    return Double.isFinite(levels[link]) ? Math.abs(excess) : excess;
  }

  private void evaluate() {
    Interruption.check();
    routeLevels = Routes.min(network, levels);
    Arrays.setAll(rates, flow -> flows.rate(flow, routeLevels[flow]));
    loads = network.loads(Values.of(rates));
  }
}
