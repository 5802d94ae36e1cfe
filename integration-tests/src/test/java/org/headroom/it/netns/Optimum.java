package org.headroom.it.netns;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The weighted optimum for the true capacities, worked out without any of Headroom's code. */
final class Optimum {
  /** A flow over the links from {@code first} to {@code last}, which can use at most so much. */
  record Demand(int first, int last, double weight, double most) {}

  private final List<Demand> flows;
  private final double[] rates;
  private final boolean[] tight;

  Optimum(List<Demand> flows, double... capacities) {
    this.flows = flows;
    rates = new double[flows.size()];
    tight = new boolean[capacities.length];
    double[] prices = Arrays.stream(capacities).map(capacity -> 1 / capacity).toArray();
    for (int step = 0; step < 10_000; step++) {
      double[] loads = new double[capacities.length];
      for (int i = 0; i < rates.length; i++) {
        Demand flow = flows.get(i);
        double price = Arrays.stream(prices, flow.first(), flow.last() + 1).sum();
        rates[i] = Math.min(flow.most(), flow.weight() / price);
        for (int link = flow.first(); link <= flow.last(); link++) {
          loads[link] += rates[i];
        }
      }
      for (int link = 0; link < prices.length; link++) {
        prices[link] *= loads[link] / capacities[link];
        tight[link] = loads[link] > 0.999 * capacities[link];
      }
    }
  }

  double[] rates() {
    return rates.clone();
  }

  boolean isTight(int link) {
    return tight[link];
  }

  /** The largest relative error of a flow's rate, in percent. */
  double worstError(double[] measured) {
    return IntStream.range(0, rates.length)
        .mapToDouble(i -> 100 * Math.abs(measured[i] / rates[i] - 1))
        .max()
        .orElseThrow();
  }

  double utility(double[] measured) {
    return IntStream.range(0, rates.length)
        .mapToDouble(i -> flows.get(i).weight() * Math.log(Math.max(1e-3, measured[i])))
        .sum();
  }

  /** One minus the weighted geometric mean of measured over optimal rates, in percent. */
  double utilityGap(double[] measured) {
    double weights = flows.stream().mapToDouble(Demand::weight).sum();
    return -100 * Math.expm1((utility(measured) - utility(rates)) / weights);
  }
}
