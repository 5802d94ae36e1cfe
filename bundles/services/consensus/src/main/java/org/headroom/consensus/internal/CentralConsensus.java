package org.headroom.consensus.internal;

import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.headroom.api.Peers;
import org.headroom.api.Values;
import org.headroom.api.service.Consensus;

/** Gathers every score in one collective call, and sorts. */
final class CentralConsensus implements Consensus {
  @Override
  public BitSet top(Values scores, double share, Peers peers) {
    int quota = ScoreChecks.quota(scores, share, peers);
    double[] all = new double[peers.totalLinks()];
    for (int link = 0; link < scores.size(); link++) {
      all[peers.position(link)] = Math.abs(scores.get(link)); // -0.0 would sort below 0.
    }
    peers.sum(all);
    BitSet best = new BitSet();
    IntStream.range(0, all.length)
        .boxed()
        .sorted(Comparator.comparingDouble(position -> -all[position]))
        .limit(quota)
        .forEach(best::set);
    BitSet chosen = new BitSet();
    IntStream.range(0, scores.size()).forEach(i -> chosen.set(i, best.get(peers.position(i))));
    return chosen;
  }
}
