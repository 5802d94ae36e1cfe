package org.headroom.inference.grid.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.service.Context;
import org.headroom.inference.grid.internal.Tally.Count;

/**
 * The rounds whose blame is still open. A signal that fits several links is settled by what later
 * rounds show, so this is expectation propagation between the rounds and the links' tracks.
 */
final class Window {
  static final int MOST_ROUNDS = 2000;

  /** A round stays this long however clear it seems, since the feedback's rates may be wrong. */
  private static final int PROBATION = 8;

  /** A round is clear when the variance of its links' states is below this share of their sum. */
  private static final double CLEAR_CUT = 0.05;

  private final List<Track> tracks;
  private final Trust trust;
  private final Context context;
  private final List<Round> open = new ArrayList<>();

  Window(List<Track> tracks, Trust trust, Context context) {
    this.tracks = tracks;
    this.trust = trust;
    this.context = context;
  }

  int size() {
    return open.size();
  }

  void add(Observation observation) {
    Round round = new Round(observation);
    double detection = Rates.of(trust.pooled()).detection();
    tracks.forEach(track -> track.predict(round, detection));
    if (!trust.hear(round).converged() && speaksForAll(observation.network())) {
      context.count("grid.unconverged", 1);
    }
    tracks.forEach(track -> track.absorb(round));
    open.add(round);
  }

  /**
   * Judges again each round that the others have moved by more than the tolerance.
   *
   * @return the most that any had moved
   */
  double revise(double tolerance) {
    if (open.size() < 2) {
      return 0;
    }
    tracks.forEach(track -> track.smooth(open));
    double[] staleness = open.stream().mapToDouble(Round::staleness).toArray();
    open.get(0).observation().network().peers().max(staleness);
    for (int i = 0; i < staleness.length; i++) {
      if (staleness[i] >= tolerance) {
        trust.revise(open.get(i));
      }
    }
    tracks.forEach(track -> track.replay(open));
    return Arrays.stream(staleness).max().orElseThrow();
  }

  /** Closes the oldest rounds, until no more than {@code limit} are open. */
  void trim(int limit) {
    while (open.size() > limit) {
      Round oldest = open.remove(0);
      trust.close(oldest);
      tracks.forEach(track -> track.close(oldest));
    }
  }

  /** Closes the oldest rounds while they leave nothing to decide. */
  void trimClearCut() {
    while (open.size() > PROBATION && isClearCut(open.get(0).tally())) {
      trim(open.size() - 1);
    }
  }

  private static boolean isClearCut(Tally tally) {
    return tally.get(Count.AMBIGUITY) < CLEAR_CUT * (1 + tally.get(Count.CONGESTED));
  }

  /** True in one part only, so that an event of the whole network is counted once. */
  private static boolean speaksForAll(Network network) {
    return network.linkCount() > 0 && network.peers().position(0) == 0;
  }
}
