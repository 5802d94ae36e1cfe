package org.headroom.proxy.internal.quota;

import java.util.HashMap;
import java.util.Map;
import org.headroom.api.quota.Budget;

/** The recent mean cost of a request, in each unit that the API has named. */
final class Costs {
  private static final double SMOOTHING = 0.1;

  private final Map<String, Double> means = new HashMap<>(Map.of(Budget.REQUESTS, 1.0));
  private final Map<String, Integer> counts = new HashMap<>();

  /** How many of a unit a rate of 1 stands for; a thousand tokens are about a request. */
  static double scale(String unit) {
    return unit.endsWith(Budget.TOKENS) ? 1000 : 1;
  }

  void add(String unit, double cost) {
    int count = counts.merge(unit, 1, (old, one) -> Math.min(100, old + one));
    double weight = Math.max(SMOOTHING, 1.0 / count);
    means.merge(unit, cost, (mean, next) -> mean + weight * (next - mean));
  }

  boolean knows(String unit) {
    return means.containsKey(unit);
  }

  /** No request is free, or its flow would never wait. */
  double mean(String unit, double otherwise) {
    return Math.max(1, means.getOrDefault(unit, otherwise));
  }
}
