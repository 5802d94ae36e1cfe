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

  FlowDetectionCounts flowCounts() {
    return counts;
  }

  /** Evaluates a new round, and learns from it. */
  RoundBeliefPropagation.Result observe(RoundMessages round) {
    counts = counts.in(round.observation().network());
    RoundBeliefPropagation.Result result = revise(round);
    counts.absorb(MEMORY, result.flowCounts());
    return result;
  }

  /** Evaluates an open round given all the others, and replaces its pooled counts. */
  RoundBeliefPropagation.Result revise(RoundMessages round) {
    ExpectedCounts others = open.plus(-1, round.counts());
    FlowDetectionCounts known = counts.in(round.observation().network());
    RoundBeliefPropagation.Result result =
        new RoundBeliefPropagation(round, known).evaluate(closed.plus(1, others));
    round.update(result);
    open = others.plus(1, round.counts());
    return result;
  }

  void close(RoundMessages round) {
    open = open.plus(-1, round.counts());
    closed = round.counts().plus(MEMORY, closed);
  }
}
