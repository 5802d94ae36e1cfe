package org.headroom.solver.internal;

import java.util.Arrays;
import java.util.List;

/** A share of the blocks, with the working space of the one thread that goes through them. */
final class Lane {
  final List<Block> blocks;

  /** For each flow of the block at hand, the sum or minimum along its route. */
  final double[] along = new double[Block.WIDTH];

  /** Room for one more value for each of those flows. */
  final double[] spare = new double[Block.WIDTH];

  /** What this lane's flows bring to each link: two sums and a minimum. */
  final double[] first;

  final double[] second;
  final double[] least;

  Lane(List<Block> blocks, int links) {
    this.blocks = blocks;
    first = new double[links];
    second = new double[links];
    least = new double[links];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
  }
}
