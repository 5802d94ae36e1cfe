package org.headroom.simulation;

/** The metrics of one round, in percent; {@link Metric} defines them. */
public record RoundScores(
    double eLinks,
    double eUsers,
    double eTight,
    double ePlan,
    double utilityGap,
    double overload,
    double exposed,
    double coverage) {
  public double get(Metric metric) {
    return switch (metric) {
      case E_LINKS -> eLinks;
      case E_USERS -> eUsers;
      case E_TIGHT -> eTight;
      case E_PLAN -> ePlan;
      case UTILITY_GAP -> utilityGap;
      case OVERLOAD -> overload;
      case EXPOSED -> exposed;
      case COVERAGE -> coverage;
    };
  }
}
