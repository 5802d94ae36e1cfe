package org.headroom.controller;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.headroom.api.Allocation;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;

/**
 * Hands on what limited flows do not use. The solver counts such a flow as little more than its
 * limit, and shares out the rest. The flow is then granted more than it was counted for, so that it
 * can show that it has woken; in the round after, it has its full share again.
 *
 * <pre>
 * standby = max(1.33 · limit, 0.3 · its weighted share of the targets)
 * counted = limit + 0.1 · (standby − limit)
 * grant   = max(standby, counted + its weighted share of what the solver left over)
 * </pre>
 *
 * <p>A flow with a bottleneck of its own is counted as its ceiling, and granted no more.
 */
final class UnusedGrants {
  /** Far enough above the limit that a flow which stays there is still short of its grant. */
  private static final double GROWTH = 1.33;

  private static final double LEAST_SHARE = 0.3;

  /** The part of a standby grant that is kept free, since a few flows wake in each round. */
  private static final double RESERVE = 0.1;

  /** A solver may leave a flow this far under its bound through rounding alone. */
  private static final double AT_BOUND = 0.999;

  private final Network network;
  private final Values targets;
  private final Values limits;
  private final Values ceilings;
  private final Values standby;
  private final Values counted;

  UnusedGrants(Network network, Values targets, FlowLimits found) {
    this.network = network;
    this.targets = targets;
    limits = found.rates();
    ceilings = found.ceilings();
    double[] shares = weightedShares(targets, network::weight);
    standby =
        Values.tabulate(
            shares.length, flow -> Math.max(GROWTH * limits.get(flow), LEAST_SHARE * shares[flow]));
    counted =
        Values.tabulate(
            shares.length,
            flow ->
                Math.max(
                    Double.MIN_NORMAL,
                    Double.isFinite(ceilings.get(flow))
                        ? ceilings.get(flow)
                        : (1 - RESERVE) * limits.get(flow) + RESERVE * standby.get(flow)));
  }

  /** The network for the solver. */
  Network counted() {
    return network.limitedTo(counted);
  }

  /** The solver's solution with the limited flows' grants raised. The loads stay as counted. */
  Solution grant(Solution solution) {
    Allocation solved = solution.allocation();
    Values rates = solved.rates();
    IntPredicate limited =
        flow -> Double.isFinite(limits.get(flow)) && Double.isInfinite(ceilings.get(flow));
    double[] spare =
        weightedShares(
            Values.tabulate(
                targets.size(), link -> Math.max(0, targets.get(link) - solved.loads().get(link))),
            flow -> limited.test(flow) ? network.weight(flow) : 0);
    Values grants =
        Values.tabulate(
            rates.size(),
            flow ->
                // A flow that the prices keep below its limit has its fair rate already.
                limited.test(flow) && rates.get(flow) >= AT_BOUND * counted.get(flow)
                    ? Math.min(
                        network.utility(flow).max(),
                        Math.max(standby.get(flow), rates.get(flow) + spare[flow]))
                    : rates.get(flow));
    return new Solution(
        new Allocation(grants, solved.prices(), solved.loads()),
        solution.converged(),
        solution.iterations(),
        solution.overload(),
        solution.gap());
  }

  /** Each flow's weighted share of an amount, on the link of its route where that is least. */
  private double[] weightedShares(Values amounts, IntToDoubleFunction weight) {
    double[] shares = Values.tabulate(network.flowCount(), weight).toArray();
    double[] perWeight = new double[amounts.size()];
    network.crossings().gather(shares, perWeight);
    Arrays.setAll(perWeight, link -> perWeight[link] > 0 ? amounts.get(link) / perWeight[link] : 0);
    network.routes().least(perWeight, shares);
    network.peers().minAlongRoutes(shares);
    Arrays.setAll(shares, flow -> shares[flow] * weight.applyAsDouble(flow));
    return shares;
  }
}
