package org.headroom.solver.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.jspecify.annotations.Nullable;

/** A network's flows, sorted into blocks. It depends on no capacity, so solves can share it. */
final class FlowBlocks {
  /** Loops over all flows go in slices, which a cold JVM compiles sooner than one long loop. */
  private static final int SLICE = 256;

  final Network network;
  final List<FlowBlock> blocks = new ArrayList<>();

  /** For each block, the length of each flow's whole route, including links in other parts. */
  final double[][] lengths;

  /** The range of alpha over all parts, widened to include 1. */
  final double leastAlpha;

  final double greatestAlpha;

  /** The largest |log weight| in all parts. */
  final double largestLogWeight;

  /** Whether a flow in any part has a minimum rate. */
  final boolean hasMinimums;

  /** By route length: the flows not yet in a block, the block being filled, and how full it is. */
  private final int[] waiting;

  private final FlowBlock[] open;
  private final int[] filled;

  private FlowBlocks(Network network) {
    this.network = network;
    int flows = network.flowCount();
    waiting = new int[network.linkCount() + 1];
    open = new FlowBlock[waiting.length];
    filled = new int[waiting.length];
    for (int from = 0; from < flows; from += SLICE) {
      count(from, Math.min(flows, from + SLICE));
    }
    for (int from = 0; from < flows; from += SLICE) {
      place(from, Math.min(flows, from + SLICE));
    }
    lengths = network.peers().alone() ? ownLengths() : wholeLengths();
    double[] extremes = {-1, 1, -1, 1, 0};
    for (int from = 0; from < flows; from += SLICE) {
      widen(extremes, from, Math.min(flows, from + SLICE));
    }
    network.peers().max(extremes);
    leastAlpha = -extremes[0];
    greatestAlpha = extremes[1];
    largestLogWeight = Math.max(-Math.log(-extremes[2]), Math.log(extremes[3]));
    hasMinimums = extremes[4] > 0;
  }

  /**
   * The last blocks if they are of this network, since a controller solves one network many times.
   */
  static FlowBlocks reuse(@Nullable FlowBlocks last, Network network) {
    // All parts must decide alike, and one part's network may be new when another's is not.
    double stale = Vectors.max(network.peers(), last == null || last.network != network ? 1 : 0);
    return last == null || stale > 0 ? new FlowBlocks(network) : last;
  }

  /** Raises the maxima of −alpha, alpha, −weight, weight and min. */
  private void widen(double[] extremes, int from, int to) {
    for (int flow = from; flow < to; flow++) {
      Utility utility = network.utility(flow);
      extremes[0] = Math.max(extremes[0], -utility.alpha());
      extremes[1] = Math.max(extremes[1], utility.alpha());
      extremes[2] = Math.max(extremes[2], -utility.weight());
      extremes[3] = Math.max(extremes[3], utility.weight());
      extremes[4] = Math.max(extremes[4], utility.min());
    }
  }

  private void count(int from, int to) {
    Incidence routes = network.routes();
    for (int flow = from; flow < to; flow++) {
      waiting[routes.size(flow)]++;
    }
  }

  private void place(int from, int to) {
    Incidence routes = network.routes();
    for (int flow = from; flow < to; flow++) {
      int length = routes.size(flow);
      int i = filled[length];
      FlowBlock block = i == 0 ? open(length) : open[length];
      filled[length] = (i + 1) % FlowBlock.WIDTH;
      block.flows[i] = flow;
      block.weights[i] = network.weight(flow);
      for (int hop = 0, start = routes.start(flow); hop < length; hop++) {
        block.hops[hop][i] = routes.at(start + hop);
      }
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

  private double[][] wholeLengths() {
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
