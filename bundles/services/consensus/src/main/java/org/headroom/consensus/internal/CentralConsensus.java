package org.headroom.consensus.internal;

import java.util.Arrays;
import java.util.BitSet;
import org.headroom.api.Peers;
import org.headroom.api.Values;
import org.headroom.api.service.Consensus;

/** Gathers every score in one collective call, and sorts. */
final class CentralConsensus implements Consensus {
  @Override
  public BitSet top(Values scores, double share, Peers peers) {
    int quota = ScoreChecks.quota(scores, share, peers);
    BitSet chosen = new BitSet();
    if (quota == 0) {
      return chosen;
    }
    double[] all = new double[peers.totalLinks()];
    for (int link = 0; link < scores.size(); link++) {
      all[peers.position(link)] = scores.get(link);
    }
    peers.sum(all);
    double[] sorted = all.clone();
    Arrays.sort(sorted);
    double least = sorted[all.length - quota];
    long places = quota - Arrays.stream(all).filter(score -> score > least).count();
    int lastTie = -1;
    while (places > 0) {
      lastTie++;
      places -= all[lastTie] == least ? 1 : 0;
    }
    for (int link = 0; link < scores.size(); link++) {
      double score = scores.get(link);
      chosen.set(link, score > least || (score == least && peers.position(link) <= lastTie));
    }
    return chosen;
  }
}
