package org.headroom.consensus.internal;

import java.util.BitSet;
import java.util.function.IntFunction;
import org.headroom.api.Peers;
import org.headroom.api.Values;
import org.headroom.api.service.Consensus;
import org.headroom.api.service.Context;
import org.jspecify.annotations.Nullable;

/** Appendix B of the paper: the links agree on a threshold that just the quota of them pass. */
final class NeighbourConsensus implements Consensus {
  private final IntFunction<OverlayGraph> overlays;
  private final int mostGossipers;
  private final Context context;
  private @Nullable Wiring wiring;

  /** A poll, and the part that it was set up for. */
  private record Wiring(Peers peers, Aggregation poll) {}

  /** Takes the graph to use for each number of links, and the most links that poll by gossip. */
  NeighbourConsensus(IntFunction<OverlayGraph> overlays, int mostGossipers, Context context) {
    this.overlays = overlays;
    this.mostGossipers = mostGossipers;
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
    Aggregation poll = poll(peers, scores.size());
    long before = poll.steps();
    BitSet chosen = new ThresholdSearch(poll, peers, scores, quota).run();
    // The counts of all parts are added up, so one of them speaks for the network.
    if (scores.size() > 0 && peers.position(0) == 0) {
      context.count("neighbours.steps", poll.steps() - before);
    }
    return chosen;
  }

  private Aggregation poll(Peers peers, int links) {
    if (wiring == null || !wiring.peers().equals(peers)) {
      OverlayGraph overlay = overlays.apply(peers.totalLinks());
      boolean few = overlay.nodes() <= mostGossipers;
      wiring =
          new Wiring(
              peers,
              few
                  ? new GossipAggregation(overlay, peers, links)
                  : new SpanningTreeAggregation(overlay, peers, links));
    }
    return wiring.poll();
  }
}
