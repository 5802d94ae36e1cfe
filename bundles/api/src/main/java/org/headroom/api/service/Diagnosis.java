package org.headroom.api.service;

import java.util.Map;
import org.headroom.api.Values;

/**
 * What an inference has found out about a network, beside the capacities.
 *
 * @param reportsThroughput whether flows report what got through, so that one overloaded round
 *     measures a capacity
 * @param drift for each link, the typical change of its capacity in one round, as a share of it
 * @param variation for each link, how far its capacity strays from its usual level, as a share
 * @param falseAlarms by id, the flows whose signals are discounted, each with the probability that
 *     it signals in a round without congestion on its route
 */
public record Diagnosis(
    boolean reportsThroughput, Values drift, Values variation, Map<String, Double> falseAlarms) {
  public Diagnosis {
    falseAlarms = Map.copyOf(falseAlarms);
  }

  /** The paper's assumptions: steady links, and reliable flows that report what they sent. */
  public static Diagnosis none(int links) {
    return new Diagnosis(false, Values.zeros(links), Values.zeros(links), Map.of());
  }
}
