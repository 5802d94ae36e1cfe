package org.headroom.solver.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.headroom.api.Incidence;
import org.headroom.api.Network;

/**
 * A network's flows, sorted into blocks. It depends on the routes and weights alone, so it serves
 * for as long as only capacities and the bounds of rates change.
 */
final class RouteLayout {
  final List<FlowBlock> blocks = new ArrayList<>();

  /** For each block, the length of each flow's whole route, including links in other parts. */
  final double[][] lengths;

  /** For each link, how many flows cross it. */
  final int[] flowCounts;

  private final Incidence routes;

  /** By route length: the flows not yet in a block, the block being filled, and how full it is. */
  private final int[] waiting;

  private final FlowBlock[] open;
  private final int[] filled;

  /** This is collective. */
  RouteLayout(Network network) {
    routes = network.routes();
    flowCounts = new int[network.linkCount()];
    waiting = new int[network.linkCount() + 1];
    open = new FlowBlock[waiting.length];
    filled = new int[waiting.length];
    for (int flow = 0; flow < routes.rows(); flow++) {
      waiting[routes.size(flow)]++;
    }
    for (int flow = 0; flow < routes.rows(); flow++) {
      place(flow, network.weight(flow));
    }
    lengths = network.peers().alone() ? ownLengths() : wholeLengths(network);
  }

  /** Whether a network has these routes and weights, as one from {@code limitedTo} has. */
  boolean fits(Network network) {
    return network.routes() == routes && blocks.stream().allMatch(block -> block.fits(network));
  }

  private void place(int flow, double weight) {
    int length = routes.size(flow);
    int i = filled[length];
    FlowBlock block = i == 0 ? open(length) : open[length];
    filled[length] = (i + 1) % FlowBlock.WIDTH;
    block.flows[i] = flow;
    block.weights[i] = weight;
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

  private double[][] ownLengths() {
    double[][] byLength = new double[open.length][];
    double[][] byBlock = new double[blocks.size()][];
    for (FlowBlock block : blocks) {
      int length = block.hops.length;
      if (byLength[length] == null) {
        byLength[length] = new double[block.size()];
        Arrays.fill(byLength[length], length);
      }
      byBlock[block.number] = byLength[length];
    }
    return byBlock;
  }

  private double[][] wholeLengths(Network network) {
    double[] all = new double[network.flowCount()];
    Arrays.setAll(all, network.routes()::size);
    network.peers().sumAlongRoutes(all);
    double[][] byBlock = new double[blocks.size()][];
    for (FlowBlock block : blocks) {
      byBlock[block.number] = new double[block.size()];
      block.read(all, byBlock[block.number]);
    }
    return byBlock;
  }
}
