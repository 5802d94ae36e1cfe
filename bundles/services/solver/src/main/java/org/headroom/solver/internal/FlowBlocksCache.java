package org.headroom.solver.internal;

import org.headroom.api.Network;
import org.jspecify.annotations.Nullable;

/** Remembers the layout of the last network, since a controller solves one network many times. */
final class FlowBlocksCache {
  private volatile @Nullable FlowBlocks last;

  FlowBlocks of(Network network) {
    FlowBlocks blocks = last;
    // Parts must make the same collective calls, and one part's network may be new when another's
    // is not.
    double[] stale = {blocks == null || blocks.network != network ? 1 : 0};
    network.peers().max(stale);
    if (blocks == null || stale[0] > 0) {
      blocks = new FlowBlocks(network);
      last = blocks;
    }
    return blocks;
  }
}
