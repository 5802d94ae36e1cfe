package org.headroom.simulation;

import java.util.List;

/** What is measured in each round. All are in percent. */
public enum Metric implements Measure {
  E_LINKS(
      "eLinks",
      "Capacity error, all links",
      "mean of |μ − b| / b over the links that carry a flow"),
  E_USERS("eUsers", "Rate error", "mean of |x − x*| / x* over flows, for the rates in use"),
  E_TIGHT("eTight", "Capacity error, bottlenecks", "eLinks over the links with a price at x*"),
  E_PLAN("ePlan", "Planned rate error", "eUsers for the rates that solving with μ would give"),
  UTILITY_GAP("utilityGap", "Utility lost", "1 − weighted geometric mean of delivered / x*"),
  OVERLOAD("overload", "Links overloaded", "share of links whose load is above their capacity"),
  EXPOSED("exposed", "Flows congested", "share of flows that cross a congested link"),
  COVERAGE(
      "coverage", "Interval coverage", "share of links whose b lies in the belief's central 95%"),
  OVERLOADED(
      "overloaded", "Flows overloaded", "share of flows that cross a link loaded above 102%"),
  HONEST_GAP(
      "honestGap", "Utility lost by honest flows", "utilityGap over the flows that do not lie"),
  REGRET(
      "regret", "Cumulative regret", "utilityGap summed from round 0; 100 is one round's utility"),
  JAIN("jain", "Jain's index", "(Σ r)² / (n Σ r²) for r = delivered / x*; 100 is fair"),
  PAIR_PRECISION(
      "pairPrecision",
      "Shared pairs, precision",
      "of the pairs of flows on a given or found link with a price, those that share a full link at x*"),
  PAIR_RECALL(
      "pairRecall",
      "Shared pairs, recall",
      "of the pairs of flows that share a full link at x*, those on a given or found link with a price");

  /** The order in which people are shown them; files keep the order above. */
  public static final List<Metric> SHOWN =
      List.of(
          UTILITY_GAP,
          EXPOSED,
          OVERLOADED,
          E_TIGHT,
          E_LINKS,
          E_USERS,
          E_PLAN,
          OVERLOAD,
          COVERAGE,
          REGRET,
          JAIN,
          PAIR_PRECISION,
          PAIR_RECALL,
          HONEST_GAP);

  private final String key;
  private final String title;
  private final String definition;

  Metric(String key, String title, String definition) {
    this.key = key;
    this.title = title;
    this.definition = definition;
  }

  @Override
  public String title() {
    return title;
  }

  /** In the paper's symbols: b is the true capacity, μ the belief's mean, x* the optimum for b. */
  public String definition() {
    return definition;
  }

  /** The best value that it can have, or for coverage the honest one. */
  public double ideal() {
    return switch (this) {
      case JAIN, PAIR_PRECISION, PAIR_RECALL -> 100;
      case COVERAGE -> 95;
      default -> 0;
    };
  }

  /** The name in tables, CSV and JSON. */
  @Override
  public String toString() {
    return key;
  }
}
