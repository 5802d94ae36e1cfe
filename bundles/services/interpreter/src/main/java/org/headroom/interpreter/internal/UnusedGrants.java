package org.headroom.interpreter.internal;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.api.Allocation;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.headroom.api.service.Solver;

/**
 * Hands on what limited flows do not use. The solver counts a flow that has no more to send as its
 * mean demand, and each link keeps some room for the spread of those demands. The flow is then
 * granted more than it was counted for, so that it can show that it has woken; in the round after,
 * it has its full share again.
 *
 * <pre>
 * grant = max(1.33 · demand + 2.5 · spread,  0.3 · its weighted share of the targets,
 *             demand + its weighted share of what the solver left over)
 * </pre>
 */
final class UnusedGrants {
  private final Network network;
  private final FlowMemory memory;
  private final double noise;

  /** The noise of reports is not the spread of a demand, and is taken out of that. */
  UnusedGrants(Network network, FlowMemory memory, double noise) {
    this.network = network;
    this.memory = memory;
    this.noise = noise;
  }

  /** The loads of the result are as the solver counted them. */
  Solution share(Values targets, Values prices, Solver solver) {
    double[] limited = {IntStream.range(0, network.flowCount()).anyMatch(this::isModest) ? 1 : 0};
    network.peers().max(limited);
    if (limited[0] == 0) {
      return solver.solve(network, targets, prices);
    }
    Network lone = network.ungrouped();
    double[] shares = weightedShares(targets, lone::weight);
    Values counted =
        Values.tabulate(
            shares.length,
            flow ->
                Math.max(
                    Tuning.PRECISION * Tuning.PRECISION * shares[flow] + Double.MIN_NORMAL,
                    isModest(flow) ? memory.demand[flow] : Double.POSITIVE_INFINITY));

    Values usable = lessHeadroom(targets, shares);
    Solution solution = solver.solve(network.limitedTo(counted), usable, prices);
    Allocation solved = solution.allocation();
    double[] spare =
        weightedShares(
            Values.tabulate(
                usable.size(), link -> Math.max(0, usable.get(link) - solved.loads().get(link))),
            flow -> isModest(flow) ? lone.weight(flow) : 0);
    Values grants =
        Values.tabulate(
            shares.length,
            flow -> {
              double rate = solved.rates().get(flow);
              // A flow that the prices keep below its demand has its fair rate already.
              boolean standsBy =
                  isModest(flow) && rate >= (1 - Tuning.PRECISION) * counted.get(flow);
              return standsBy
                  ? Math.min(
                      network.utility(flow).max(),
                      Math.max(standby(flow, shares[flow]), rate + spare[flow]))
                  : rate;
            });
    return new Solution(
        new Allocation(grants, solved.prices(), solved.loads()),
        solution.converged(),
        solution.iterations(),
        solution.overload(),
        solution.gap());
  }

  private boolean isModest(int flow) {
    return memory.demandRounds[flow] > 0;
  }

  private double standby(int flow, double share) {
    double demand = memory.demand[flow];
    return Math.max(
        Tuning.STANDBY_GROWTH * demand + Tuning.AGREES * spread(flow, share),
        Tuning.STANDBY_SHARE * share);
  }

  /** A flow that once woke to a whole idle link is not expected to stray by more than its share. */
  private double spread(int flow, double share) {
    double ofNoise = Tuning.AGREES * noise * memory.demand[flow];
    double most = Math.max(memory.demand[flow], Tuning.STANDBY_SHARE * share / Tuning.AGREES);
    return isModest(flow) && memory.demandSpread[flow] > ofNoise
        ? Math.min(most, memory.demandSpread[flow])
        : 0;
  }

  /** Minimum rates are promises, so they are never cut into. */
  private Values lessHeadroom(Values targets, double[] shares) {
    double[] spreads = AlongRoutes.norms(network, flow -> spread(flow, shares[flow]));
    double[] promised = AlongRoutes.sums(network, flow -> network.utility(flow).min());
    return Values.tabulate(
        spreads.length,
        link -> {
          double free = targets.get(link) - promised[link];
          double wanted = Tuning.HEADROOM * spreads[link] / free;
          return targets.get(link)
              - free * (wanted > 0 ? 1 / Math.hypot(1 / wanted, 1 / Tuning.COSTLY_HEADROOM) : 0);
        });
  }

  /** Each flow's weighted share of an amount, on the link of its route where that is least. */
  private double[] weightedShares(Values amounts, IntToDoubleFunction weight) {
    double[] weights = AlongRoutes.sums(network, weight);
    double[] perWeight =
        AlongRoutes.least(
            network, link -> weights[link] > 0 ? amounts.get(link) / weights[link] : 0);
    return AlongRoutes.tabulate(
        perWeight.length, flow -> perWeight[flow] * weight.applyAsDouble(flow));
  }
}
