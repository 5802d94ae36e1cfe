package org.headroom.solver.internal;

import org.headroom.api.Allocation;
import org.headroom.api.Network;
import org.headroom.api.Peers;
import org.headroom.api.Values;
import org.jspecify.annotations.Nullable;

/**
 * The dual of utility maximisation (docs/solver.md): the prices λ ≥ 0 that minimise
 *
 * <pre>
 * g(λ) = Σ_flows max_x (utility(x) − q · x) + Σ_links λ · capacity,   q = Σ λ along the route
 * x    = (weight / q)^(1/α), within its bounds       ∂g/∂λ = capacity − load
 * </pre>
 */
final class DualProblem {
  final RouteLayout layout;
  final FlowPasses passes;
  final Peers peers;
  final int links;
  final double[] capacities;
  final double[] prices;
  final double[] loads;

  /** For each block. */
  final BlockDemand[] demands;

  DualProblem(
      RouteLayout layout, Values capacities, Values start, PriceWindows.@Nullable Window window) {
    Network network = layout.network;
    this.layout = layout;
    this.capacities = capacities.toArray();
    peers = network.peers();
    links = network.linkCount();
    prices = start.toArray();
    loads = new double[links];
    for (int link = 0; link < links; link++) {
      if (layout.flowCounts[link] == 0) {
        prices[link] = 0;
      }
    }

    passes = new FlowPasses(network, layout);
    demands = new BlockDemand[layout.blocks.size()];
    passes.minima(
        this.capacities,
        (block, workspace) ->
            demands[block.number] = new BlockDemand(network, block, workspace.along, window));
  }

  /** Brings the loads, and the flows' slopes, up to the prices. */
  void evaluate() {
    evaluate(0, (block, workspace) -> {});
  }

  /**
   * The same, and lets a visitor go on with each block while it is in cache.
   *
   * @param held as in {@link BlockDemand#respond}
   */
  void evaluate(double held, FlowPasses.Visitor more) {
    passes.sums(
        prices,
        (block, workspace) -> {
          demands[block.number].respond(workspace.along, held, workspace.scratch);
          block.spread(workspace.scratch, workspace.first);
          more.visit(block, workspace);
        });
    passes.takeFirst(loads);
  }

  /**
   * How far the prices are from optimal: the largest share of its capacity by which any link is
   * overfull, or a priced link is not full. Unlike the duality gap, it sees the smallest link.
   */
  double imbalance() {
    double worst = 0;
    for (int link = 0; link < links; link++) {
      double excess = loads[link] / capacities[link] - 1;
      worst = Math.max(worst, prices[link] > 0 ? Math.abs(excess) : excess);
    }
    return Vectors.max(peers, worst);
  }

  /** The rates at these prices. The loads must be up to date. */
  Allocation allocation() {
    double[] rates = new double[layout.network.flowCount()];
    passes.sums(
        prices,
        (block, workspace) -> {
          demands[block.number].respond(workspace.along, 1, workspace.scratch);
          block.write(workspace.scratch, rates);
        });
    return new Allocation(Values.of(rates), Values.of(prices), Values.of(loads));
  }
}
