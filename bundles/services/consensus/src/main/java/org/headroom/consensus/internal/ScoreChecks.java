package org.headroom.consensus.internal;

import static org.headroom.api.BadInputException.requireBetween;

import org.headroom.api.Peers;
import org.headroom.api.Values;
import org.headroom.api.service.Consensus;
import org.headroom.api.service.Interruption;

/** The checks that both kinds of consensus make. */
final class ScoreChecks {
  private ScoreChecks() {}

  /** How many links to choose, once the arguments are known to be sound. */
  static int quota(Values scores, double share, Peers peers) {
    Interruption.check();
    for (int link = 0; link < scores.size(); link++) {
      requireBetween("a link's score", scores.get(link), 0, Double.POSITIVE_INFINITY);
    }
    return Consensus.quota(requireBetween("the share", share, 0, 1), peers.totalLinks());
  }
}
