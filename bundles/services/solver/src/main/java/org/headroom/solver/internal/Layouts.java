package org.headroom.solver.internal;

import org.headroom.api.Network;
import org.jspecify.annotations.Nullable;

/** Remembers the layout of the last network, since a controller solves one network many times. */
final class Layouts {
  private volatile @Nullable Layout last;

  Layout of(Network network) {
    Layout layout = last;
    // Parts must make the same collective calls, and one part's network may be new when another's
    // is not.
    double[] stale = {layout == null || layout.network != network ? 1 : 0};
    network.peers().max(stale);
    if (layout == null || stale[0] > 0) {
      layout = new Layout(network);
      last = layout;
    }
    return layout;
  }
}
