package org.headroom.solver.internal;

import java.util.Arrays;
import java.util.List;
import org.headroom.api.Network;

/** A share of the blocks, with the working space of the one thread that goes through them. */
final class ThreadWorkspace {
  private final List<FlowBlock> blocks;

  /** For each flow of the block at hand, the sum or minimum along its route. */
  final double[] along;

  /** Room for one more value for each of those flows. */
  final double[] scratch;

  /** For each link, up to two sums and a minimum over these flows. */
  final double[] first;

  final double[] second;
  final double[] least;

  ThreadWorkspace(List<FlowBlock> blocks, Network network) {
    this.blocks = blocks;
    along = new double[Math.min(FlowBlock.WIDTH, network.flowCount())];
    scratch = new double[along.length];
    first = new double[network.linkCount()];
    second = new double[first.length];
    least = new double[first.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
  }

  void visit(FlowPasses.Visitor gather, FlowPasses.Visitor visitor) {
    for (FlowBlock block : blocks) {
      gather.visit(block, this);
      visitor.visit(block, this);
    }
  }
}
