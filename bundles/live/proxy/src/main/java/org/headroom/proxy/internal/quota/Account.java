package org.headroom.proxy.internal.quota;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.quota.Budget;

/** What flows with overlapping quotas have in common: the stated budgets, and the unit of rates. */
final class Account {
  /** Another unit must be this much scarcer before the weights share it instead. */
  private static final double HYSTERESIS = 1.25;

  /** Of all its flows' requests together. */
  final Costs costs = new Costs();

  /** The budgets that answers named for each scope, for a flow that has not called it yet. */
  final Map<String, List<Allowance>> named = new Recent<>();

  private final Map<String, Allowance> allowances = new Recent<>();
  private String unit = Budget.REQUESTS;
  private long requests;

  /** Start-time fair queueing's: the start tag of the last request that was sent. */
  private double virtualTime;

  private double sentAt = Double.NEGATIVE_INFINITY;

  String unit() {
    return unit;
  }

  double virtualTime() {
    return virtualTime;
  }

  double sentAt() {
    return sentAt;
  }

  /** Returns the request's number. */
  long sent(double startTag, double now) {
    virtualTime = startTag;
    sentAt = now;
    return ++requests;
  }

  boolean statesOnly(List<Allowance> these) {
    return allowances.size() <= these.size();
  }

  Allowance allowance(Budget budget, double now) {
    // Each model of an API may have its own limit under the same name.
    return allowances.computeIfAbsent(
        budget.name() + " " + budget.limit(), key -> new Allowance(budget, now));
  }

  /**
   * Takes the unit that would run out first if the weights shared requests. An API that reports
   * tokens and states no budget is taken to count them. Returns whether the unit has changed.
   */
  boolean chooseUnit(List<Lane> lanes) {
    if (allowances.isEmpty() && !costs.knows(Budget.TOKENS)) {
      return false;
    }
    Map<Allowance, Double> loads = new LinkedHashMap<>();
    for (Lane lane : lanes) {
      QuotaFlow flow = lane.flow;
      for (Allowance stated : lane.limits.stated()) {
        if (costs.knows(stated.unit)) {
          double load = flow.grant() * flow.meanCost(stated.unit) / stated.rate();
          loads.merge(stated, load * (stated.unit.equals(unit) ? HYSTERESIS : 1), Double::sum);
        }
      }
    }
    String before = unit;

    unit =
        loads.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(scarcest -> scarcest.getKey().unit)
            .orElse(allowances.isEmpty() ? Budget.TOKENS : unit);
    return !unit.equals(before);
  }

  /** A budget's rate in the unit of the rates, at the present mix of requests. */
  double rateOf(Allowance stated) {
    return costs.knows(stated.unit)
        ? stated.rate() / costs.mean(stated.unit, 1) * costs.mean(unit, 1) / Costs.scale(unit)
        : Double.POSITIVE_INFINITY;
  }
}
