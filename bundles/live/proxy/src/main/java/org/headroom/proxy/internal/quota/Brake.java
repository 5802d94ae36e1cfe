package org.headroom.proxy.internal.quota;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stops a quota's requests when one is refused, and then holds them to a ceiling that gets through.
 * That is the evidence which the flows report. A round is too short for it, since a window may let
 * any rate through for an hour.
 *
 * <p>A quota <i>closes</i> with a refusal, and <i>reopens</i> with the next request that passes. It
 * closed because some span before held too many requests. So the highest mean rate of any span up
 * to the reopening is at least the quota's rate, be it a bucket, a window or strict spacing. After
 * a cycle at a steady pace, the two are equal.
 *
 * <p>The ceiling then rises by growing steps, each after a clear span. A span lasts as long as the
 * quota last took to notice that the pace was too high.
 */
final class Brake {
  private static final int ANSWERS_PER_SPAN = 12;
  private static final double LEAST_SPAN_SECONDS = 1;

  /** Spans shrink as they run clear, so that a raised quota is found in the end. */
  private static final double SPAN_DECAY = 0.7;

  /** Each refusal is paid for with so many answers before the ceiling rises again. */
  private static final int ANSWERS_PER_REFUSAL = 40;

  private static final double FIRST_STEP = 0.02;
  private static final double SAME_PACE = 1.05;

  /** A server that may only be sick cuts the pace to no less than this share. */
  private static final double DOUBTFUL_CUT = 0.85;

  private static final int MOST_MARKS = 64;

  /** A server that is unavailable this many times in a row is down, and not rationing. */
  private static final int OUTAGE = 5;

  private static final double LONGEST_BACK_OFF = 3600;
  private static final double ANSWER_JITTER = 0.05;
  private static final double BRIEF_SECONDS = 0.15;

  /** A search for the quota goes unreported for so long at most, since grants need reports. */
  private static final double SEARCH_SECONDS = 12;

  private double ceiling = Double.POSITIVE_INFINITY;
  private double measuredAt = Double.NEGATIVE_INFINITY;
  private double searchingUntil;
  private double heldUntil;
  private double stoppedUntil;
  private double measuredRate = Double.NaN;
  private double step = 1;
  private double spanSeconds = LEAST_SPAN_SECONDS;
  private int answersOwed = ANSWERS_PER_SPAN;
  private @Nullable Departure spanStart;

  /** The requests at which the pace may have changed, since the ceiling began to rise. */
  private final List<Departure> marks = new ArrayList<>();

  /** The first since the ceiling last rose. One short cycle alone would give a coarse rate. */
  private @Nullable Departure reopening;

  private boolean raised;

  private final SlidingWindow window = new SlidingWindow();

  /** The least that a lone refusal cuts the pace by. It grows while they keep coming. */
  private double cut = FIRST_STEP;

  /** The refusal that closed the quota; null while it is open. */
  private @Nullable Departure closing;

  /** The one request that is finding out whether it has reopened. */
  private @Nullable Departure trial;

  private int refusalsInARow;
  private boolean certain;
  private double refusedAt = Double.NEGATIVE_INFINITY;
  private double refusalLatency;

  double ceiling() {
    return ceiling;
  }

  double heldUntil() {
    return trial == null
        ? heldUntil
        : Math.max(heldUntil, trial.time() + 2 * refusalLatency + ANSWER_JITTER);
  }

  /** Whether a refusal of this request would close the quota anew. */
  boolean isNews(Departure request) {
    return closing == null && request.time() >= refusedAt;
  }

  boolean hasMeasured() {
    return Double.isFinite(measuredAt);
  }

  /** NaN if there is none. */
  double measuredRate() {
    return measuredRate;
  }

  /** Whether a stop or a cut has been large enough to spoil a round's count. */
  boolean hasStoppedSince(double time) {
    return stoppedUntil > time;
  }

  /** Whether the ceiling is a step on the way up, and no measurement. */
  boolean isSearching(double now) {
    return !hasMeasured() || now < searchingUntil;
  }

  /** Whether refusals have shown that a stated rate is not the whole truth. */
  boolean contradicts(double stated) {
    return hasMeasured() && ceiling < 0.85 * stated;
  }

  void hold(double until, double now) {
    stoppedUntil = Math.max(stoppedUntil, until - now > BRIEF_SECONDS ? until : 0);
    heldUntil = Math.max(heldUntil, until);
    spanStart = null;
  }

  /** A request that an endpoint's own quota may let through cannot tell that this one is open. */
  void sent(Departure request, boolean waited, boolean tells) {
    window.sent(request);
    if (Double.isInfinite(ceiling)) {
      ceiling = 2 * request.pace();
    }
    if (closing == null) {
      double last = marks.isEmpty() ? 0 : marks.get(marks.size() - 1).pace();
      if (!waited || request.pace() > SAME_PACE * last) {
        mark(request);
      }
    } else if (tells && trial == null) {
      // A refusal comes quickly, and a success may take minutes. So no news is good news.
      trial = request;
    } else if (tells && trial != null) {
      reopen(closing, trial);
    }
  }

  void didNotPass(Departure request) {
    window.didNotPass(request);
  }

  void served(Departure request, double now) {
    if (closing != null && request.equals(trial)) {
      reopen(closing, request);
    }
    if (!isNews(request)) {
      return;
    }
    if (spanStart == null) {
      spanStart = request;
    }
    if (--answersOwed <= 0 && request.time() - spanStart.time() >= spanSeconds) {
      raise(request.rateSince(spanStart, request.time()), request, now);
    }
  }

  /** A refusal is not certain if the server may only have been unavailable. */
  void refused(Departure request, double now, double retryAfter, boolean isCertain) {
    hold(now + retryAfter, now);
    if (request.time() < refusedAt) {
      return; // It was under way already, so it is no news.
    }
    if (closing == null) {
      closing = request;
      refusalsInARow = 0;
    }
    refusalsInARow++;
    certain = isCertain;
    trial = null;
    refusedAt = now;
    refusalLatency = now - request.time();
    // One, three and nine turns, and then a third as long again as it has been closed.
    double turns = Math.pow(3, Math.min(2, refusalsInARow - 1));
    double backOff = Math.max(turns * closing.gap(), (now - closing.time()) / (isCertain ? 3 : 15));
    if (retryAfter == 0 || refusalsInARow > 2) {
      hold(request.time() + Math.min(backOff, LONGEST_BACK_OFF), now);
    }
  }

  /** Takes a rate that the quota has let through, and the time that it took to show. */
  void measured(double rate, double seconds, double now) {
    stoppedUntil =
        Math.max(stoppedUntil, refusalsInARow > 1 || ceiling > SAME_PACE * rate ? now : 0);
    ceiling = rate;
    measuredRate = rate;
    measuredAt = now;
    searchingUntil = 0;
    step = FIRST_STEP;
    spanSeconds = Math.max(spanSeconds, seconds);
    spanStart = null;
    answersOwed = ANSWERS_PER_REFUSAL * Math.max(1, refusalsInARow);
  }

  /** What happened since the last reopening says nothing about the quota. */
  void forgetCycle() {
    marks.clear();
    reopening = null;
    spanStart = null;
  }

  private void raise(double rate, Departure request, double now) {
    if (step == FIRST_STEP) {
      marks.removeIf(mark -> mark.time() <= measuredAt);
    }
    cut = FIRST_STEP;
    raised = true;
    if (request.pace() >= ceiling / (1 + FIRST_STEP)) {
      ceiling *= 1 + step;
      double search = Math.min(SEARCH_SECONDS, 2 * spanSeconds + 2);
      searchingUntil = 1 + step > SAME_PACE ? now + search : 0;
      spanSeconds = Math.max(LEAST_SPAN_SECONDS, SPAN_DECAY * spanSeconds);
      step = Math.min(1, 2 * step);
    } else {
      ceiling = Math.max(ceiling, rate * (1 + step));
    }
    answersOwed = ANSWERS_PER_SPAN;
    spanStart = null;
    mark(request);
  }

  private void mark(Departure request) {
    marks.add(request);
    if (marks.size() > MOST_MARKS) {
      // The one that the mark before it stands in for best.
      int closest = 1;
      for (int i = 2; i < marks.size(); i++) {
        closest = gapBefore(i) < gapBefore(closest) ? i : closest;
      }
      marks.remove(closest);
    }
  }

  private double gapBefore(int mark) {
    return marks.get(mark).time() - marks.get(mark - 1).time();
  }

  private void reopen(Departure refused, Departure passed) {
    if (marks.isEmpty() || (!certain && refusalsInARow >= OUTAGE)) {
      forgetCycle();
    } else {
      measure(refused, passed);
    }
    reopening = raised || reopening == null ? passed : reopening;
    raised = false;
    mark(passed);
    closing = null;
    trial = null;
  }

  private void measure(Departure refused, Departure passed) {
    // It reopened at some time after the last refusal. Too high a rate is corrected sooner.
    double unseen = passed.time() - (refusedAt - refusalLatency) - refused.gap();
    double reopened = passed.time() - Math.max(0, unseen) / 2;
    double rate = reopening == null ? 0 : passed.rateSince(reopening, reopened);
    for (Departure mark : marks) {
      if (reopening == null || mark.time() >= reopening.time()) {
        rate = Math.max(rate, passed.rateSince(mark, reopened));
      }
    }
    // A lone refusal may have come just too early for strict spacing, which wastes the lost turn.
    boolean lone =
        refusalsInARow == 1
            && passed.time() - refused.time() < 2 * refusalLatency + 2 * refused.gap();
    double least = refused.pace() * (lone ? 1 - cut : certain ? 0 : DOUBTFUL_CUT);
    if (hasMeasured() && passed.time() - refused.time() < LEAST_SPAN_SECONDS) {
      // A brief stop wastes turns, and may be another quota's doing, so it undoes little.
      least = Math.max(least, Math.min(refused.pace(), measuredRate) * (1 - cut));
    }
    cut = Math.min(1.5 * cut, 1 - DOUBTFUL_CUT);
    double sliding = window.reopened(refusedAt - refusalLatency, passed) / (1 + FIRST_STEP);
    double seen = Math.max(least, Math.min(rate, refused.pace() / (1 + FIRST_STEP)));
    // A steady pace fits some window, whatever the limiter is. Only a clear difference counts.
    double found = sliding > SAME_PACE * seen ? sliding : seen;
    Departure tooFast =
        marks.stream().filter(mark -> mark.pace() > SAME_PACE * found).findFirst().orElse(refused);
    measured(found, reopened - tooFast.time(), passed.time());
  }
}
