package org.headroom.inference.grid.internal;

import java.util.List;

/** What has been learnt about the feedback, pooled and for each flow. */
final class FeedbackEstimator {
  /** The weight that old counts keep from round to round, so that feedback may change. */
  private static final double MEMORY = 0.99;

  private ExpectedCounts closed;
  private ExpectedCounts open = new ExpectedCounts();
  private FlowDetectionCounts counts;

  FeedbackEstimator() {
    this(new ExpectedCounts(), FlowDetectionCounts.blank(List.of()));
  }

  FeedbackEstimator(ExpectedCounts pooled, FlowDetectionCounts counts) {
    this.closed = pooled;
    this.counts = counts;
  }

  ExpectedCounts pooled() {
    return closed.plus(1, open);
  }

  FlowDetectionCounts habits() {
    return counts;
  }

  /** Judges a new round, and learns from it. */
  RoundBeliefPropagation.Verdict hear(RoundMessages round) {
    counts = counts.in(round.observation().network());
    RoundBeliefPropagation.Verdict verdict = revise(round);
    counts.absorb(MEMORY, verdict.habits());
    return verdict;
  }

  /** Judges an open round by all the others, and replaces its pooled counts. */
  RoundBeliefPropagation.Verdict revise(RoundMessages round) {
    ExpectedCounts others = open.plus(-1, round.tally());
    FlowDetectionCounts known = counts.in(round.observation().network());
    RoundBeliefPropagation.Verdict verdict =
        new RoundBeliefPropagation(round, known).judge(closed.plus(1, others));
    round.judge(verdict);
    open = others.plus(1, round.tally());
    return verdict;
  }

  void close(RoundMessages round) {
    open = open.plus(-1, round.tally());
    closed = round.tally().plus(MEMORY, closed);
  }
}
