package org.headroom.api.quota;

import java.util.List;
import java.util.Map;
import org.headroom.api.BadInputException;

/**
 * What a reader makes of a response. It gives only the parts that it knows:
 *
 * <pre>{@code
 * Verdict.NONE.withOutcome(Outcome.THROTTLED).withRetryAfter(30)
 * }</pre>
 *
 * @param retryAfterSeconds the pause that a refusal asks for; 0 if none
 * @param usage what the request cost, by unit, such as {@link Budget#TOKENS}
 */
public record Verdict(
    Outcome outcome, double retryAfterSeconds, List<Budget> budgets, Map<String, Double> usage) {
  public static final Verdict NONE = new Verdict(Outcome.UNKNOWN, 0, List.of(), Map.of());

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

  public Verdict {
    budgets = List.copyOf(budgets);
    usage = Map.copyOf(usage);
    if (!(retryAfterSeconds >= 0)
        || !usage.values().stream().allMatch(cost -> cost >= 0 && Double.isFinite(cost))) {
      throw new BadInputException("a pause and a cost must be numbers of 0 or more");
    }
  }

  public Verdict withOutcome(Outcome known) {
    return new Verdict(known, retryAfterSeconds, budgets, usage);
  }

  public Verdict withRetryAfter(double seconds) {
    return new Verdict(outcome, seconds, budgets, usage);
  }

  public Verdict withBudgets(List<Budget> stated) {
    return new Verdict(outcome, retryAfterSeconds, stated, usage);
  }

  public Verdict withUsage(Map<String, Double> costs) {
    return new Verdict(outcome, retryAfterSeconds, budgets, costs);
  }

  /** This verdict, with the parts that it lacks taken from the other. */
  public Verdict or(Verdict other) {
    return new Verdict(
        outcome == Outcome.UNKNOWN ? other.outcome : outcome,
        retryAfterSeconds == 0 ? other.retryAfterSeconds : retryAfterSeconds,
        budgets.isEmpty() ? other.budgets : budgets,
        usage.isEmpty() ? other.usage : usage);
  }
}
