package org.headroom.consensus.internal;

import java.util.BitSet;
import java.util.function.IntFunction;
import org.headroom.api.Peers;
import org.headroom.api.Values;
import org.headroom.api.service.Consensus;
import org.headroom.api.service.Context;
import org.jspecify.annotations.Nullable;

/**
 * The links agree on a threshold that just the quota of them pass; see docs/method.md#consensus.
 */
final class NeighbourConsensus implements Consensus {
  private final IntFunction<OverlayGraph> overlays;
  private final int gossipLimit;
  private final Context context;
  private @Nullable Aggregation aggregation;

  /** Takes the graph to use for each number of links, and the most links that count by gossip. */
  NeighbourConsensus(IntFunction<OverlayGraph> overlays, int gossipLimit, Context context) {
    this.overlays = overlays;
    this.gossipLimit = gossipLimit;
    this.context = context;
  }

  @Override
  public BitSet top(Values scores, double share, Peers peers) {
    int quota = ScoreChecks.quota(scores, share, peers);
    if (quota == 0 || quota == peers.totalLinks()) {
      BitSet chosen = new BitSet();
      chosen.set(0, quota == 0 ? 0 : scores.size());
      return chosen;
    }
    if (aggregation == null || !aggregation.peers.equals(peers)) {
      OverlayGraph overlay = overlays.apply(peers.totalLinks());
      aggregation =
          overlay.nodes() <= gossipLimit
              ? new GossipAggregation(overlay, peers, scores.size())
              : new SpanningTreeAggregation(overlay, peers, scores.size());
    }
    aggregation.steps = 0;
    BitSet chosen = new ThresholdSearch(aggregation, scores, quota).run();
    // The counts of all parts are added up, so only the first part counts this.
    if (scores.size() > 0 && peers.position(0) == 0) {
      context.count("neighbours.steps", aggregation.steps);
    }
    return chosen;
  }
}
