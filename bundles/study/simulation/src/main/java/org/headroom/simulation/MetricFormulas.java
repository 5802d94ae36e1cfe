package org.headroom.simulation;

import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.simulation.World;

/**
 * The formulas of {@link Metric}, for one round. A mean over nothing is NaN, and a flow whose
 * optimum is 0 has no ratio to it, and is left out.
 *
 * @param delivered what got through of each flow
 */
record MetricFormulas(World world, Allocation optimum, Values delivered) {
  private static final double TAIL = 0.025;

  /** The mean error of the beliefs about some of the links on a map. */
  static double capacityError(World onMap, List<Belief> beliefs, IntPredicate links) {
    IntToDoubleFunction ratio = link -> beliefs.get(link).mean() / onMap.capacities().get(link);
    return percent(beliefs.size(), links, link -> Math.abs(ratio.applyAsDouble(link) - 1));
  }

  static double coverage(World onMap, List<Belief> beliefs) {
    return share(
        beliefs.size(),
        link -> {
          double below = beliefs.get(link).cdf(onMap.capacities().get(link));
          return below >= TAIL && below <= 1 - TAIL;
        });
  }

  static double share(int links, IntPredicate holds) {
    return percent(links, link -> true, link -> holds.test(link) ? 1 : 0);
  }

  double rateError(Values rates) {
    return ofRatios(rates, ratio -> Math.abs(ratio - 1));
  }

  double jain() {
    double mean = ofRatios(delivered, ratio -> ratio);
    return mean * mean / ofRatios(delivered, ratio -> Math.pow(ratio, 2));
  }

  double utilityGap(IntPredicate counts) {
    Network lone = world.network().ungrouped(optimum.prices());
    Values best = optimum.rates();
    double logs = 0;
    double weights = 0;
    for (int flow = 0; flow < best.size(); flow++) {
      if (counts.test(flow) && best.get(flow) > 0) {
        logs += lone.weight(flow) * Math.log(delivered.get(flow) / best.get(flow));
        weights += lone.weight(flow);
      }
    }
    return weights > 0 ? 100 * (1 - Math.exp(logs / weights)) : 0;
  }

  double flowsCrossing(IntPredicate links) {
    Incidence crossings = world.network().crossings();
    BitSet flows = new BitSet();
    IntStream.range(0, crossings.rows()).filter(links).flatMap(crossings::row).forEach(flows::set);
    return 100.0 * flows.cardinality() / Math.max(1, delivered.size());
  }

  private double ofRatios(Values rates, DoubleUnaryOperator score) {
    Values best = optimum.rates();
    IntToDoubleFunction value = flow -> score.applyAsDouble(rates.get(flow) / best.get(flow));
    return percent(best.size(), flow -> best.get(flow) > 0, value);
  }

  private static double percent(int size, IntPredicate counts, IntToDoubleFunction value) {
    double sum = 0;
    int count = 0;
    for (int i = 0; i < size; i++) {
      if (counts.test(i)) {
        sum += value.applyAsDouble(i);
        count++;
      }
    }
    return 100 * sum / count;
  }
}
