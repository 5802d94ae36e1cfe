package org.headroom.inference.feedback.internal;

import org.headroom.inference.feedback.internal.ExpectedCounts.Count;

/**
 * The weights of the ways in which a congested link makes sure that some flow signals. Without this
 * term, a link with one signal among seventy silent flows would look clear.
 *
 * @param lost no signal of its own got through
 * @param skipped another signal came first, so it chose no witness
 * @param each it chose one particular flow
 * @param eachOptional the part of {@code each} in which another flow's signal would have done
 * @param signalled whether any of its flows signalled
 */
record WitnessWeights(
    double lost, double skipped, double each, double eachOptional, boolean signalled) {
  static WitnessWeights of(FeedbackRates rates, int flows, int signals) {
    double delivery = rates.delivery();
    if (signals == 0) {
      return new WitnessWeights(1 - delivery, 0, delivery / flows, 0, false);
    }
    // In a random order, its own turn comes before k other signals one time in k + 1.
    double optional = delivery * rates.optional();
    double skipped = optional * (signals - 1.0 / flows) / (signals + 1);
    double first = optional / signals / flows;
    return new WitnessWeights(
        1 - delivery, skipped, (delivery - optional) / flows + first, first, true);
  }

  /** The sum over all ways, given the sum over the flows of their {@code witness} factors. */
  double likelihood(double witnesses) {
    return lost + skipped + each * witnesses;
  }

  void count(double congested, double witnesses, ExpectedCounts counts) {
    double unit = congested / likelihood(witnesses);
    double delivered = unit * (skipped + each * witnesses);
    counts.add(Count.CONGESTED, congested);
    counts.add(Count.DELIVERED, delivered);
    if (signalled) {
      counts.add(Count.SIGNALLED, delivered);
      counts.add(Count.OPTIONAL_WITNESS, unit * (skipped + eachOptional * witnesses));
    }
  }
}
