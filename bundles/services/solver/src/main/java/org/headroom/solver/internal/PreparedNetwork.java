package org.headroom.solver.internal;

import org.headroom.api.Network;
import org.jspecify.annotations.Nullable;

/** A network with all that a solver works out about it before it sees the capacities. */
record PreparedNetwork(Network network, RouteLayout layout, UtilityRange utilities) {
  /** Takes over what still holds from the last solve's network. This is collective. */
  static PreparedNetwork of(Network network, @Nullable PreparedNetwork last) {
    boolean same = last != null && last.network == network;
    boolean sameRoutes = same || (last != null && last.layout.fits(network));
    // All parts must decide alike, and one part's network may be new when another's is not.
    double[] changed = {same ? 0 : 1, sameRoutes ? 0 : 1};
    network.peers().max(changed);
    if (last == null || changed[1] > 0) {
      return new PreparedNetwork(network, new RouteLayout(network), UtilityRange.of(network));
    }
    return changed[0] > 0
        ? new PreparedNetwork(network, last.layout, UtilityRange.of(network))
        : last;
  }
}
