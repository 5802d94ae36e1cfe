package org.headroom.inference.feedback.internal;

import java.util.List;
import java.util.Map;
import org.headroom.api.Network;

/** What has been learnt about the feedback, pooled and for each flow. */
public final class FeedbackEstimator {
  /** The weight that old counts keep from round to round, so that feedback may change. */
  private static final double MEMORY = 0.99;

  private ExpectedCounts closed;
  private ExpectedCounts open = new ExpectedCounts();
  private FlowDetectionCounts counts;
  private FlowFalseAlarms falseAlarms = FlowFalseAlarms.blank(0);

  public FeedbackEstimator() {
    this(new ExpectedCounts(), FlowDetectionCounts.blank(List.of()));
  }

  /** Takes every flow for an ordinary one. */
  FeedbackEstimator(ExpectedCounts pooled, FlowDetectionCounts counts) {
    this.closed = pooled;
    this.counts = counts;
  }

  /** An estimator that also learns which flows signal for reasons of their own. */
  public static FeedbackEstimator withFlowFalseAlarms() {
    FeedbackEstimator estimator = new FeedbackEstimator();
    estimator.falseAlarms = FlowFalseAlarms.blank(1);
    return estimator;
  }

  /** Sets factors on the prior odds that a flow sometimes, or always, signals without cause. */
  public void scaleFalseAlarmPrior(double sometimes, double always) {
    falseAlarms.rescale(sometimes, always);
  }

  /** By id, the rate of false alarms of each such flow. */
  public Map<String, Double> discountedFlows() {
    return falseAlarms.discounted(FeedbackRates.of(pooled()).falseAlarm());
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
    falseAlarms = falseAlarms.in(round.observation().network());
    RoundBeliefPropagation propagation = new RoundBeliefPropagation(round, counts, falseAlarms);
    RoundBeliefPropagation.Result result = evaluate(round, propagation);
    counts.absorb(MEMORY, result.flowCounts());
    propagation.learnFalseAlarms(FeedbackRates.of(pooled()).falseAlarm());
    return result;
  }

  /** Evaluates an open round given all the others, and replaces its pooled counts. */
  void revise(RoundMessages round) {
    Network network = round.observation().network();
    evaluate(round, new RoundBeliefPropagation(round, counts.in(network), falseAlarms.in(network)));
  }

  private RoundBeliefPropagation.Result evaluate(
      RoundMessages round, RoundBeliefPropagation propagation) {
    ExpectedCounts others = open.plus(-1, round.counts());
    RoundBeliefPropagation.Result result = propagation.evaluate(closed.plus(1, others));
    round.update(result);
    open = others.plus(1, round.counts());
    return result;
  }

  void close(RoundMessages round) {
    open = open.plus(-1, round.counts());
    closed = round.counts().plus(MEMORY, closed);
  }

  void write(StateOutput out) {
    closed.write(out);
    open.write(out);
    counts.write(out);
    falseAlarms.write(out);
  }

  /** The flows are those of the last round that was observed, or none if those are not known. */
  void read(StateInput in, List<String> flowIds) {
    closed.read(in);
    open.read(in);
    counts = FlowDetectionCounts.read(in, flowIds);
    falseAlarms = new FlowFalseAlarms(flowIds, in.floats(), in.doubles());
  }
}
