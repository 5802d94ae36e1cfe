package org.headroom.interpreter.internal;

import java.util.List;
import org.headroom.api.Belief;
import org.headroom.api.LinkReading;

/** What is remembered about each link. Zero stands for "nothing known". */
final class LinkMemory {
  /** What it carried when it was last full, and 1 if that was ambiguous. */
  final double[] measured;

  final double[] ambiguous;

  /** What it carried when one of its flows last met a limit that no full link explained. */
  final double[] suspected;

  /** The most that it has carried since it was last full. */
  final double[] peak;

  /** How many new peaks have come in a row, and how many rounds ago the last did. */
  final double[] records;

  private final double[] recordAge;

  /** The rounds since it was full or most of its flows signalled, counted from 1. */
  final double[] calm;

  /** For how long its flows have signalled although it had room. */
  final double[] queued;

  /** Likewise, for how long any flow that got all it wanted has signalled. */
  final double[] unexplained;

  /** The load at which such a run first began, since the link was last full. */
  final double[] onset;

  /** 1 once it has been backed up. */
  final double[] buffered;

  /** 1 once its flows have all signalled without being cut, which no policer makes them do. */
  final double[] stood;

  LinkMemory(int links) {
    measured = new double[links];
    ambiguous = new double[links];
    suspected = new double[links];
    peak = new double[links];
    records = new double[links];
    recordAge = new double[links];
    calm = new double[links];
    queued = new double[links];
    unexplained = new double[links];
    onset = new double[links];
    buffered = new double[links];
    stood = new double[links];
  }

  /** This memory for other links. A new one has just been full, at what it is believed to carry. */
  LinkMemory moved(int[] before, List<Belief> beliefs) {
    LinkMemory moved = new LinkMemory(before.length);
    SavedColumns.copy(columns(), moved.columns(), before);
    SavedColumns.copy(bufferColumns(), moved.bufferColumns(), before);
    for (int link = 0; link < before.length; link++) {
      if (before[link] < 0) {
        moved.measured[link] = beliefs.get(link).quantile(0.5);
      }
    }
    return moved;
  }

  boolean hasRival(int link) {
    return queued[link] >= Tuning.GIVE_WAY_ROUNDS;
  }

  /** A buffer that a rival keeps full hides nothing. */
  boolean isBuffered(int link) {
    return buffered[link] == 1 && !hasRival(link);
  }

  /** Whether the reports leave it open how much more than its peak the link could carry. */
  boolean isLowerBound(int link) {
    return ambiguous[link] == 1 || peak[link] > (1 + Tuning.MOST_PACING_ERROR) * measured[link];
  }

  /** Takes a load that may be a record. Late reports leave gaps in a run of those. */
  void followPeak(int link, double load, boolean full, boolean hadRoom) {
    boolean record = hadRoom && load > (1 + Tuning.PRECISION) * peak[link];
    recordAge[link] = record ? 0 : recordAge[link] + 1;
    records[link] = full || recordAge[link] >= Tuning.LAGS ? 0 : records[link] + (record ? 1 : 0);
    peak[link] = full ? load : Math.max(peak[link], load);
  }

  /**
   * Follows a link's queue through a round. One that stands while the link has room is drained by
   * giving way. If that fails, a rival keeps it full, until the flows fall silent.
   */
  LinkReading.Queue followQueue(int link, boolean full, boolean mostSignal) {
    boolean leftOver = calm[link] == 1;
    calm[link] = full || mostSignal ? 1 : Math.max(1, calm[link]) + 1;
    if (competes(link) ? calm[link] > Tuning.STREAK : !mostSignal) {
      queued[link] = 0;
    } else if (queued[link] > 1 || !full) {
      queued[link]++;
    }
    int rounds = competes(link) ? 0 : (int) queued[link] % Tuning.RIVAL_ROUNDS;
    return new LinkReading.Queue(
        leftOver, (int) calm[link] - 1, rounds, hasRival(link), isBuffered(link));
  }

  private boolean competes(int link) {
    return queued[link] % Tuning.RIVAL_ROUNDS >= Tuning.GIVE_WAY_ROUNDS;
  }

  /** All that must be saved. */
  List<double[]> columns() {
    return List.of(
        measured, ambiguous, suspected, peak, records, recordAge, calm, queued, unexplained, onset);
  }

  /** These are saved last, since older states end without them. */
  List<double[]> bufferColumns() {
    return List.of(buffered, stood);
  }
}
