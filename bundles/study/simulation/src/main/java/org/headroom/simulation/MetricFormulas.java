package org.headroom.simulation;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.simulation.Feedback;
import org.headroom.api.simulation.World;

/**
 * The formulas of {@link Metric}. A mean over nothing is NaN, and a flow whose optimum is 0 has no
 * ratio to it, and is left out.
 */
final class MetricFormulas {
  private static final double TAIL = 0.025;
  private static final double OVERLOAD = 1.02;

  private MetricFormulas() {}

  /**
   * Scores a round.
   *
   * @param onMap the part of the truth that the beliefs are about
   * @param optimum the true optimum, with the prices of those links
   * @param earlierRegret up to the round before
   * @param planned the rates that solving with the means of the beliefs gives
   */
  static RoundScores of(
      World world,
      World onMap,
      Allocation optimum,
      Feedback feedback,
      List<Belief> beliefs,
      Values planned,
      double earlierRegret) {
    Network network = world.network();
    Values truth = world.capacities();
    Values rates = feedback.sent();
    Values loads = network.loads(rates);
    Values delivered = delivered(world, feedback);
    BitSet liars = feedback.lyingFlows();
    int links = network.linkCount();
    int believed = beliefs.size();
    IntToDoubleFunction error =
        link -> Math.abs(beliefs.get(link).mean() / onMap.capacities().get(link) - 1);
    Network lone = network.ungrouped(optimum.prices());
    double lost = utilityGap(lone, delivered, optimum.rates(), flow -> true);
    return RoundScores.of(
        metric ->
            switch (metric) {
              case E_LINKS ->
                  percent(believed, link -> onMap.network().crossings().size(link) > 0, error);
              case E_USERS -> rateError(rates, optimum.rates());
              case E_TIGHT -> percent(believed, link -> optimum.prices().get(link) > 0, error);
              case E_PLAN -> rateError(planned, optimum.rates());
              case UTILITY_GAP -> lost;
              case REGRET -> earlierRegret + lost;
              case JAIN -> jain(delivered, optimum.rates());
              // They are about the controller's map; see SharedBottlenecks.
              case PAIR_PRECISION, PAIR_RECALL -> Double.NaN;
              case HONEST_GAP ->
                  liars.isEmpty()
                      ? lost
                      : utilityGap(lone, delivered, optimum.rates(), flow -> !liars.get(flow));
              case OVERLOAD -> share(links, link -> loads.get(link) > truth.get(link));
              case EXPOSED -> flowsCrossing(network, feedback.congestedLinks()::get);
              case OVERLOADED ->
                  flowsCrossing(network, link -> loads.get(link) > OVERLOAD * truth.get(link));
              case COVERAGE ->
                  share(believed, link -> covers(beliefs.get(link), onMap.capacities().get(link)));
            });
  }

  /** What got through of each flow: unless the simulator says, min(1, b / y) at its worst link. */
  static Values delivered(World world, Feedback feedback) {
    if (feedback.delivered().isPresent()) {
      return feedback.delivered().get();
    }
    Values sent = feedback.sent();
    Values loads = world.network().loads(sent);
    double[] passing =
        Values.tabulate(loads.size(), link -> world.capacities().get(link) / loads.get(link))
            .toArray();
    double[] worst = new double[sent.size()];
    world.network().routes().least(passing, worst);
    return Values.tabulate(sent.size(), flow -> sent.get(flow) * Math.min(1, worst[flow]));
  }

  private static boolean covers(Belief belief, double capacity) {
    double below = belief.cdf(capacity);
    return below >= TAIL && below <= 1 - TAIL;
  }

  private static double rateError(Values rates, Values best) {
    return percent(
        best.size(),
        flow -> best.get(flow) > 0,
        flow -> Math.abs(rates.get(flow) / best.get(flow) - 1));
  }

  private static double jain(Values delivered, Values best) {
    IntPredicate counts = flow -> best.get(flow) > 0;
    IntToDoubleFunction ratio = flow -> delivered.get(flow) / best.get(flow);
    double mean = percent(best.size(), counts, ratio);
    return mean
        * mean
        / percent(best.size(), counts, flow -> Math.pow(ratio.applyAsDouble(flow), 2));
  }

  static double utilityGap(Network network, Values delivered, Values best, IntPredicate counts) {
    double logs = 0;
    double weights = 0;
    for (int flow = 0; flow < best.size(); flow++) {
      if (counts.test(flow) && best.get(flow) > 0) {
        logs += network.weight(flow) * Math.log(delivered.get(flow) / best.get(flow));
        weights += network.weight(flow);
      }
    }
    return weights > 0 ? 100 * (1 - Math.exp(logs / weights)) : 0;
  }

  static double flowsCrossing(Network network, IntPredicate links) {

    BitSet flows = new BitSet(network.flowCount());
    IntStream.range(0, network.linkCount())
        .filter(links)
        .flatMap(network.crossings()::row)
        .forEach(flows::set);
    return 100.0 * flows.cardinality() / Math.max(1, network.flowCount());
  }

  private static double share(int size, IntPredicate holds) {
    return percent(size, link -> true, link -> holds.test(link) ? 1 : 0);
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
