package org.headroom.solver.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.headroom.api.Incidence;
import org.headroom.api.Network;

/**
 * All that a solver works out about a network before it sees the capacities: its flows, sorted into
 * blocks, and the range of their utilities.
 */
final class RouteLayout {
  final Network network;
  final UtilityRange utilities;
  final List<FlowBlock> blocks = new ArrayList<>();

  /** For each link, how many flows cross it. */
  final int[] flowCounts;

  /** By route length: the flows not yet in a block, the block being filled, and how full it is. */
  private final int[] waiting;

  private final FlowBlock[] open;
  private final int[] filled;

  /** This is collective. */
  RouteLayout(Network network) {
    this.network = network;
    Incidence routes = network.routes();
    flowCounts = new int[network.linkCount()];
    waiting = new int[network.linkCount() + 1];
    open = new FlowBlock[waiting.length];
    filled = new int[waiting.length];
    for (int flow = 0; flow < routes.rows(); flow++) {
      waiting[routes.size(flow)]++;
    }
    for (int flow = 0; flow < routes.rows(); flow++) {
      place(routes, flow);
    }
    double[] hops = new double[network.flowCount()];
    Arrays.setAll(hops, routes::size);
    network.peers().sumAlongRoutes(hops);
    blocks.forEach(block -> block.read(hops, block.lengths));
    utilities = UtilityRange.of(network);
  }

  private void place(Incidence routes, int flow) {
    int length = routes.size(flow);
    int i = filled[length];
    FlowBlock block = i == 0 ? open(length) : open[length];
    filled[length] = (i + 1) % FlowBlock.WIDTH;
    block.flows[i] = flow;
    block.weights[i] = network.weight(flow);
    for (int hop = 0, start = routes.start(flow); hop < length; hop++) {
      int link = routes.at(start + hop);
      block.hops[hop][i] = link;
      flowCounts[link]++;
    }
  }

  private FlowBlock open(int length) {
    FlowBlock block =
        new FlowBlock(blocks.size(), Math.min(FlowBlock.WIDTH, waiting[length]), length);
    waiting[length] -= block.size();
    blocks.add(block);
    open[length] = block;
    return block;
  }
}
