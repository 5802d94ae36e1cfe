package org.headroom.solver.internal;

import org.headroom.api.Network;
import org.headroom.api.Utility;

/** What the flows of one block send at their route prices. */
final class BlockDemand {
  /**
   * A free route would ask for an infinite rate, so no flow gets more than this many times its
   * narrowest link. Being above 1, the bound never holds at the optimum and hides no price.
   */
  private static final double CEILING = 2;

  /** How fast each rate falls as its route price rises (|dx/dq|), as of the last response. */
  final double[] slopes;

  private final double[] weights;

  /** The route price below which a flow stays at its ceiling or its max. */
  private final double[] floors;

  /** Empty if all are plain logs. */
  private final Utility[] utilities;

  /** The route price below which a flow gets exactly its max; 0 if its ceiling comes first. */
  private final double[] priceAtMax;

  BlockDemand(Network network, FlowBlock block, double[] narrowest) {
    weights = block.weights;
    slopes = new double[weights.length];
    floors = new double[weights.length];
    utilities = new Utility[network.isPlainLog() ? 0 : weights.length];
    priceAtMax = new double[utilities.length];
    if (network.isPlainLog()) {
      setLogFloors(narrowest);
    }
    for (int i = 0; i < utilities.length; i++) {
      Utility utility = network.utility(block.flows[i]);
      double most = Math.min(CEILING * narrowest[i], utility.max());
      utilities[i] = utility;
      floors[i] = Math.max(Double.MIN_NORMAL, utility.weight() / Math.pow(most, utility.alpha()));
      priceAtMax[i] = most == utility.max() ? floors[i] : 0;
    }
  }

  double alpha(int i) {
    return utilities.length == 0 ? 1 : utilities[i].alpha();
  }

  /**
   * Sets the rates and slopes, and raises each route price to its floor.
   *
   * @param held the share of its slope that a flow keeps while it is held at its min or max: 0 is
   *     the truth, and 1 is the worst that a step can meet
   */
  void respond(double[] routePrices, double held, double[] rates) {
    if (utilities.length == 0) {
      respondAsLogs(routePrices, rates);
      return;
    }
    for (int i = 0; i < utilities.length; i++) {
      Utility utility = utilities[i];
      boolean atMax = routePrices[i] < priceAtMax[i];
      double price = Math.max(routePrices[i], floors[i]);
      double rate = atMax ? utility.max() : utility.demand(price);
      routePrices[i] = price;
      rates[i] = rate;
      slopes[i] = (atMax || rate == utility.min() ? held : 1) * rate / (utility.alpha() * price);
    }
  }

  private void respondAsLogs(double[] routePrices, double[] rates) {
    for (int i = 0; i < weights.length; i++) {
      double price = Math.max(routePrices[i], floors[i]);
      double rate = weights[i] / price;
      routePrices[i] = price;
      rates[i] = rate;
      slopes[i] = rate / price;
    }
  }

  private void setLogFloors(double[] narrowest) {
    for (int i = 0; i < floors.length; i++) {
      floors[i] = weights[i] / (CEILING * narrowest[i]);
    }
  }
}
