package org.headroom.proxy.internal.quota;

import java.util.HashMap;
import java.util.Map;

/**
 * Tells a limiter that answers 503 from a sick server: only the first fails more at a higher pace.
 * It compares the share of failures at this pace and above with that below, by a G-test.
 */
final class OverloadDetector {
  private static final double BAND = Math.log(1.25);
  private static final double ANSWERS_PER_BAND = 100;

  /** The logarithm of the likelihood ratio that is taken as proof. */
  private static final double EVIDENCE = 4;

  /** Stands in for lower paces that were never tried. */
  private static final Tally PRIOR = new Tally(5, 0.5);

  /** A limiter does not refuse, again and again, a pace well below one that has long run clear. */
  private static final int LONG_RUN = 100;

  private static final double WELL_BELOW = 0.85;
  private static final int MOST_STEPS = 2;

  /** Failures closer together than this may be those of a quota that has shrunk. */
  private static final int SHORT_RUN = 3;

  /** An API that has refused outright within so many answers has no need of 503 for that. */
  private static final int MEMORY = 1000;

  private record Tally(double answers, double failures) {
    Tally plus(Tally other) {
      return new Tally(answers + other.answers, failures + other.failures);
    }

    double share() {
      return failures / answers;
    }

    double logLikelihood() {
      return failures == answers
          ? 0
          : failures * Math.log(share()) + (answers - failures) * Math.log1p(-share());
    }
  }

  private final Map<Long, Tally> byBand = new HashMap<>();
  private boolean blamed;

  /** Whether slowing down has once ended the failures, so that they need no more proof. */
  private boolean cured;

  private int clearRun;
  private double clearPace;
  private int steps;
  private int excused;

  void refusedOutright() {
    excused = MEMORY;
  }

  void served(double pace) {
    add(pace, 0);
    excused = Math.max(0, excused - 1);
    cured |= ++clearRun >= LONG_RUN / 2 && blamed;
    if (clearRun % LONG_RUN == 0) {
      clearPace = pace;
      steps = 0;
    }
  }

  /** Counts a failure, and returns whether the pace is to blame for it. */
  boolean failed(double pace) {
    long band = add(pace, 1);
    int run = clearRun;
    clearRun = 0;
    Tally below = PRIOR;
    Tally above = new Tally(0, 0);
    for (Map.Entry<Long, Tally> tally : byBand.entrySet()) {
      if (tally.getKey() < band) {
        below = below.plus(tally.getValue());
      } else {
        above = above.plus(tally.getValue());
      }
    }
    double evidence =
        above.logLikelihood() + below.logLikelihood() - above.plus(below).logLikelihood();
    boolean proven = cured || (above.share() > below.share() && evidence >= EVIDENCE);
    if (!proven || excused > 0) {
      return false;
    }
    steps += run >= SHORT_RUN && pace < WELL_BELOW * clearPace ? 1 : 0;
    if (steps >= MOST_STEPS) {
      // The server has fallen sick since the lower paces were tried.
      byBand.clear();
      cured = false;
      steps = 0;
    }
    blamed = !byBand.isEmpty();
    return blamed;
  }

  private long add(double pace, double failures) {
    long band = Math.round(Math.log(pace) / BAND);
    Tally old = byBand.getOrDefault(band, new Tally(0, 0));
    double kept = Math.min(1, ANSWERS_PER_BAND / (old.answers() + 1));
    byBand.put(band, new Tally(kept * old.answers() + 1, kept * old.failures() + failures));
    return band;
  }
}
