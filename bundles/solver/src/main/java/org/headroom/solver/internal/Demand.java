package org.headroom.solver.internal;

import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Utility;

/** What each flow sends at a route price, and how fast that falls as the price rises. */
final class Demand {
  /**
   * A free route would ask for an infinite rate, so no flow gets more than this many times its
   * narrowest link. Being above 1, the bound never holds at the optimum and hides no price.
   */
  private static final double CEILING = 2;

  private final Network network;
  private final Utility[] bounded;

  /** The route price below which a flow stays at its ceiling. */
  private final double[] floors;

  private final double largestAlpha;

  Demand(Network network, double[] capacities) {
    this.network = network;
    floors = narrowest(network, capacities);
    bounded = new Utility[network.isPlainLog() ? 0 : floors.length];
    double[] alpha = {1};
    for (int flow = 0; flow < floors.length; flow++) {
      double ceiling = CEILING * floors[flow];
      if (network.isPlainLog()) {
        floors[flow] = network.weight(flow) / ceiling;
      } else {
        Utility given = network.utility(flow);
        ceiling = Math.min(ceiling, given.max());
        bounded[flow] = new Utility(given.weight(), given.alpha(), given.min(), ceiling);
        floors[flow] =
            Math.max(Double.MIN_NORMAL, given.weight() / Math.pow(ceiling, given.alpha()));
        alpha[0] = Math.max(alpha[0], given.alpha());
      }
    }
    network.peers().max(alpha);
    largestAlpha = alpha[0];
  }

  /** The largest alpha of any flow, or 1 if that is larger. */
  double largestAlpha() {
    return largestAlpha;
  }

  /**
   * Sets each flow's rate and slope (|dx/dq|). A flow that is held at a bound has no slope; it gets
   * the share {@code held} of the one that it would have if it were let go.
   */
  void respond(double[] routePrices, double held, double[] rates, double[] slopes) {
    for (int flow = 0; flow < rates.length; flow++) {
      boolean capped = routePrices[flow] < floors[flow];
      double price = capped ? floors[flow] : routePrices[flow];
      if (bounded.length == 0) {
        rates[flow] = network.weight(flow) / price;
        slopes[flow] = (capped ? held : 1) * rates[flow] / price;
      } else {
        Utility utility = bounded[flow];
        double rate = capped ? utility.max() : utility.demand(price);
        rates[flow] = rate;
        slopes[flow] =
            (capped || rate == utility.min() ? held : 1) * rate / (utility.alpha() * price);
      }
    }
  }

  private static double[] narrowest(Network network, double[] capacities) {
    Incidence routes = network.routes();
    double[] narrowest = new double[network.flowCount()];
    for (int flow = 0; flow < narrowest.length; flow++) {
      double least = Double.POSITIVE_INFINITY;
      for (int entry = routes.start(flow); entry < routes.end(flow); entry++) {
        least = Math.min(least, capacities[routes.at(entry)]);
      }
      narrowest[flow] = least;
    }
    network.peers().minAlongRoutes(narrowest);
    return narrowest;
  }
}
