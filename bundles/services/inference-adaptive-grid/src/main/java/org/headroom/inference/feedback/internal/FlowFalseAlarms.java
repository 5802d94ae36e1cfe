package org.headroom.inference.feedback.internal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.Network;

/**
 * Which flows signal for reasons of their own. Each flow is in one of three hidden states, and may
 * change it in any round:
 *
 * <pre>
 * ordinary   signals without cause at the pooled rate f
 * sometimes  in the lower half of all rates, so at 1/4, as on a radio link
 * always     in the upper half, so at 3/4
 * </pre>
 */
final class FlowFalseAlarms {

  private static final double SOMETIMES = 0.25;
  private static final double ALWAYS = 1 - SOMETIMES;

  /** The probability of each of the two unusual states, for a new flow. */
  private static final double AT_FIRST = 0.01;

  /** The probabilities that a flow enters each of them, and leaves, in a round. */
  private static final double ENTER = 2e-4;

  private static final double LEAVE = 0.01;

  private static final double UNLIKELY = 0.1;

  private final List<String> flowIds;

  /** P(sometimes) and P(always) of each flow in turn. */
  private final float[] states;

  /** A factor on the prior odds of each of the two. */
  private double[] scales;

  FlowFalseAlarms(List<String> flowIds, float[] states, double[] scales) {
    this.scales = scales;
    this.flowIds = flowIds;
    this.states = states;
  }

  /** With no flows yet. Under a factor of 0 on the prior odds, all stay ordinary. */
  static FlowFalseAlarms blank(double scale) {
    return new FlowFalseAlarms(List.of(), new float[0], new double[] {scale, scale});
  }

  void write(StateOutput out) {
    out.floats(states);
    out.doubles(scales);
  }

  /** By id, the rate of false alarms of each flow that is almost surely not ordinary. */
  Map<String, Double> discounted(double pooled) {
    Map<String, Double> rates = new HashMap<>();
    for (int flow = 0; flow < flowIds.size(); flow++) {
      if (ordinary(flow) < UNLIKELY) {
        rates.put(flowIds.get(flow), rate(flow, pooled));
      }
    }
    return rates;
  }

  /** These states in the order of another network. */
  FlowFalseAlarms in(Network network) {

    if (network.flowIds().equals(flowIds)) {
      return new FlowFalseAlarms(network.flowIds(), states, scales);
    }
    float[] moved = new float[2 * network.flowCount()];
    startAfresh(moved);
    for (int old = 0; old < flowIds.size(); old++) {
      int flow = network.flow(flowIds.get(old));
      if (flow >= 0) {
        System.arraycopy(states, 2 * old, moved, 2 * flow, 2);
      }
    }
    return new FlowFalseAlarms(network.flowIds(), moved, scales);
  }

  /** Starts again under other factors on the prior odds. */
  void rescale(double... next) {
    if (!Arrays.equals(next, scales)) {
      scales = next;
      startAfresh(states);
    }
  }

  double ordinary(int flow) {
    return 1 - states[2 * flow] - states[2 * flow + 1];
  }

  /** The probability that the flow signals without cause. */
  double rate(int flow, double pooled) {
    return ordinary(flow) * pooled + SOMETIMES * states[2 * flow] + ALWAYS * states[2 * flow + 1];
  }

  void learnFromSilence(int flow, double pooled) {
    update(flow, 1 - pooled, 1 - SOMETIMES, 1 - ALWAYS);
  }

  /**
   * Bayes' rule for a signal.
   *
   * @param safe the probability that its route was clear, given all signals of the round
   * @param unmoved the probability that congestion on its route would not have made it signal
   */
  void learnFromSignal(int flow, double pooled, double safe, double unmoved) {
    double rate = rate(flow, pooled);
    // The signal itself is divided out of the probabilities of the route's two states.
    double clear = safe / rate;
    double congested = (1 - safe) / (1 - (1 - rate) * unmoved);
    update(
        flow,
        clear * pooled + congested * (1 - (1 - pooled) * unmoved),
        clear * SOMETIMES + congested * (1 - (1 - SOMETIMES) * unmoved),
        clear * ALWAYS + congested * (1 - (1 - ALWAYS) * unmoved));
  }

  private void startAfresh(float[] all) {
    for (int i = 0; i < all.length; i++) {
      all[i] = (float) (scales[i % 2] * AT_FIRST);
    }
  }

  private void update(int flow, double ifOrdinary, double ifSometimes, double ifAlways) {
    double sometimes = states[2 * flow] * ifSometimes;
    double always = states[2 * flow + 1] * ifAlways;
    double stay = (1 - LEAVE) / (ordinary(flow) * ifOrdinary + sometimes + always);
    states[2 * flow] = (float) (scales[0] * ENTER + stay * sometimes);
    states[2 * flow + 1] = (float) (scales[1] * ENTER + stay * always);
  }
}
