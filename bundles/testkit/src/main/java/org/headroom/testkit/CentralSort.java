package org.headroom.testkit;

import java.util.BitSet;
import java.util.Comparator;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.Peers;
import org.headroom.api.Values;
import org.headroom.api.service.Consensus;

/** The definition of a consensus's result, for checking one and for lending to a policy. */
final class CentralSort implements Consensus {
  @Override
  public BitSet top(Values scores, double share, Peers peers) {
    double[] all = new double[peers.totalLinks()];
    IntStream.range(0, scores.size()).forEach(link -> all[peers.position(link)] = scores.get(link));
    peers.sum(all);
    Set<Integer> best =
        IntStream.range(0, all.length)
            .boxed()
            .sorted(Comparator.comparingDouble(position -> -all[position]))
            .limit(Consensus.quota(share, all.length))
            .collect(Collectors.toSet());
    BitSet chosen = new BitSet();
    IntStream.range(0, scores.size())
        .filter(link -> best.contains(peers.position(link)))
        .forEach(chosen::set);
    return chosen;
  }
}
