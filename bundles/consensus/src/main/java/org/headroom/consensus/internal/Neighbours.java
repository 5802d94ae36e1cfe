package org.headroom.consensus.internal;

import java.util.BitSet;
import java.util.function.IntFunction;
import org.headroom.api.Peers;
import org.headroom.api.Values;
import org.headroom.api.service.Consensus;
import org.headroom.api.service.Context;
import org.jspecify.annotations.Nullable;

/** Appendix B of the paper: the links agree on a threshold that just the quota of them pass. */
final class Neighbours implements Consensus {
  private final IntFunction<Overlay> overlays;
  private final Context context;
  private @Nullable Gossip gossip;

  /** Takes the graph to use for each number of links. */
  Neighbours(IntFunction<Overlay> overlays, Context context) {
    this.overlays = overlays;
    this.context = context;
  }

  @Override
  public BitSet top(Values scores, double share, Peers peers) {
    int quota = Scores.quota(scores, share, peers);
    int total = peers.totalLinks();
    if (quota == 0 || quota == total) {
      BitSet chosen = new BitSet();
      chosen.set(0, quota == 0 ? 0 : scores.size());
      return chosen;
    }
    if (gossip == null || !gossip.serves(peers, scores.size())) {
      gossip = new Gossip(overlays.apply(total), peers, scores.size());
    }
    long before = gossip.steps();
    BitSet chosen = new ThresholdSearch(gossip, peers, scores, quota).run();
    context.count("neighbours.steps", gossip.steps() - before);
    return chosen;
  }
}
