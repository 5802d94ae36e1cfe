package org.headroom.solver.internal;

import java.util.List;
import org.headroom.api.Network;

/** A share of the blocks, with the working space of the one thread that goes through them. */
final class ThreadWorkspace {
  final List<FlowBlock> blocks;

  /** For each flow of the block at hand, the sum or minimum along its route. */
  final double[] along;

  /** Room for one more value for each of those flows. */
  final double[] scratch;

  /** What these flows bring to each link, in a pass that needs one sum. */
  final double[] sum;

  /** The same, in a pass that needs more. */
  final LinkAccumulators accumulators;

  ThreadWorkspace(List<FlowBlock> blocks, Network network) {
    this.blocks = blocks;
    along = new double[Math.min(FlowBlock.WIDTH, network.flowCount())];
    scratch = new double[along.length];
    sum = new double[network.linkCount()];
    accumulators = new LinkAccumulators(network.linkCount());
  }
}
