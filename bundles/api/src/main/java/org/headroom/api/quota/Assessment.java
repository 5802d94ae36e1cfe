package org.headroom.api.quota;

import java.util.List;
import java.util.Map;
import org.headroom.api.BadInputException;

/**
 * What a reader makes of a response. It gives only the parts that it knows:
 *
 * <pre>{@code
 * Assessment.NONE.withOutcome(Outcome.THROTTLED).withRetryAfter(30)
 * }</pre>
 *
 * @param retryAfterSeconds the pause that a refusal asks for; 0 if none
 * @param usage what the request cost, by unit, such as {@link Budget#TOKENS}
 */
public record Assessment(
    Outcome outcome, double retryAfterSeconds, List<Budget> budgets, Map<String, Double> usage) {
  public static final Assessment NONE = new Assessment(Outcome.UNKNOWN, 0, List.of(), Map.of());

  /** What became of the request. */
  public enum Outcome {
    /** This reader cannot tell. */
    UNKNOWN,
    /** The quota let it through, even if the answer is an error such as 404. */
    SERVED,
    /** A quota refused it. */
    THROTTLED,
    /** Either a quota or a sick server, as with a bare 503. The proxy finds out which. */
    UNAVAILABLE,
    /** The server is broken, which says nothing about the quota. */
    FAILED
  }

  public Assessment {
    budgets = List.copyOf(budgets);
    usage = Map.copyOf(usage);
    if (!(retryAfterSeconds >= 0)
        || !usage.values().stream().allMatch(cost -> cost >= 0 && Double.isFinite(cost))) {
      throw new BadInputException("a pause and a cost must be numbers of 0 or more");
    }
  }

  public Assessment withOutcome(Outcome known) {
    return new Assessment(known, retryAfterSeconds, budgets, usage);
  }

  public Assessment withRetryAfter(double seconds) {
    return new Assessment(outcome, seconds, budgets, usage);
  }

  public Assessment withBudgets(List<Budget> stated) {
    return new Assessment(outcome, retryAfterSeconds, stated, usage);
  }

  public Assessment withUsage(Map<String, Double> costs) {
    return new Assessment(outcome, retryAfterSeconds, budgets, costs);
  }

  /** This assessment, with the parts that it lacks taken from the other. */
  public Assessment or(Assessment other) {
    return new Assessment(
        outcome == Outcome.UNKNOWN ? other.outcome : outcome,
        retryAfterSeconds == 0 ? other.retryAfterSeconds : retryAfterSeconds,
        budgets.isEmpty() ? other.budgets : budgets,
        usage.isEmpty() ? other.usage : usage);
  }
}
