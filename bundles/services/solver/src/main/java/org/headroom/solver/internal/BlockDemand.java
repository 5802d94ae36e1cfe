package org.headroom.solver.internal;

import java.util.Arrays;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.solver.internal.PriceWindows.Window;
import org.jspecify.annotations.Nullable;

/**
 * What the flows of one block send at their route prices q. Each has a {@code floor}, the price
 * below which it sends no more than {@code highest}, so that {@code (weight / q)^(1/α)} becomes
 *
 * <pre>rate = max(min, highest · (floor / q)^(1/α))      slope = |d rate / dq| = rate / (α · q)
 * </pre>
 */
final class BlockDemand {
  /**
   * A free route would ask for an infinite rate, so no flow gets more than this many times its
   * narrowest link. Being above 1, the bound never holds at the optimum and hides no price.
   */
  private static final double CEILING = 2;

  /** In a window, a flow that pays more than this is as good as constant. */
  private static final double WINDOW_TOP = 1e40;

  /** As of the last response. */
  final double[] slopes;

  private final double[] weights;
  private final double[] floors;

  /** This and the next three are empty if all flows are logs without bounds. */
  private final double[] highest;

  /** Whether a flow's {@code highest} is its max. */
  private final boolean[] capped;

  private final double[] alphas;
  private final double[] mins;

  /** In a window, what each flow pays on top of the window's prices; otherwise empty. */
  private final double[] surcharges;

  BlockDemand(Network network, FlowBlock block, double[] narrowest, @Nullable Window window) {
    weights = block.weights;
    slopes = new double[weights.length];
    floors = new double[weights.length];
    highest = new double[network.isPlainLog() && window == null ? 0 : weights.length];
    capped = new boolean[highest.length];
    alphas = new double[highest.length];
    mins = new double[alphas.length];
    surcharges = new double[window == null ? 0 : weights.length];
    if (highest.length == 0) {
      setLogFloors(narrowest);
    }
    for (int i = 0; i < highest.length; i++) {
      Utility utility = network.utility(block.flows[i]);
      alphas[i] = utility.alpha();
      mins[i] = utility.min();
      highest[i] = Math.min(CEILING * narrowest[i], utility.max());
      if (window == null) {
        double power = alphas[i] == 1 ? highest[i] : Math.pow(highest[i], alphas[i]);
        floors[i] = Math.min(Double.MAX_VALUE, weights[i] / power);
      } else {
        setWindowFloor(i, utility, window.logUnit(), window.logFinal().get(block.flows[i]));
      }
      capped[i] = highest[i] == utility.max();
    }
  }

  /** The most that each flow of a network may send. This is collective. */
  static double[] ceilings(Network network, double[] capacities) {
    double[] most = Routes.min(network, capacities);
    Arrays.setAll(most, flow -> Math.min(CEILING * most[flow], network.utility(flow).max()));
    return most;
  }

  double alpha(int i) {
    return alphas.length == 0 ? 1 : alphas[i];
  }

  /**
   * Sets the rates and slopes, and raises each route price to its floor.
   *
   * @param held the share of its slope that a flow keeps while it is held at its min or max: 0 is
   *     the truth, and 1 is the worst that a step can meet
   */
  void respond(double[] routePrices, double held, double[] rates) {
    if (highest.length == 0) {
      respondAsLogs(routePrices, rates);
      return;
    }
    for (int i = 0; i < surcharges.length; i++) {
      routePrices[i] += surcharges[i];
    }
    for (int i = 0; i < highest.length; i++) {
      double price = Math.max(routePrices[i], floors[i]);
      double ratio = floors[i] / price;
      double rate =
          Math.max(mins[i], highest[i] * (alphas[i] == 1 ? ratio : Math.pow(ratio, 1 / alphas[i])));
      boolean atBound = (capped[i] && routePrices[i] < floors[i]) || rate == mins[i];
      routePrices[i] = price;
      rates[i] = rate;
      slopes[i] = (atBound ? held : 1) * rate / (alphas[i] * price);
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

  /** Works in logarithms, so that only prices in the window's own unit are ever formed. */
  private void setWindowFloor(int i, Utility utility, double logUnit, double logFinal) {
    surcharges[i] = Math.min(WINDOW_TOP, Math.exp(logFinal - logUnit) + PriceWindows.FLOOR);
    double logSurcharge = Math.max(logFinal, logUnit + Math.log(surcharges[i]));
    double logAtHighest = Math.log(weights[i]) - alphas[i] * Math.log(highest[i]);
    if (logSurcharge > logAtHighest) {
      floors[i] = surcharges[i];
      highest[i] = PriceWindows.demand(utility, logSurcharge);
    } else {
      floors[i] = Math.min(WINDOW_TOP, Math.exp(logAtHighest - logUnit));
    }
  }
}
