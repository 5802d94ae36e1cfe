package org.headroom.api.quota;

import org.headroom.api.BadInputException;

/**
 * How much of one quota is left, as an API states it. Whether that is a fixed window, a sliding one
 * or a token bucket need not be known.
 *
 * @param name tells it from the API's other quotas
 * @param unit what it counts: {@link #REQUESTS}, or a key of {@link Assessment#usage}
 * @param limit what remains when nothing is used; 0 if the API does not say
 * @param resetSeconds until it is renewed; NaN if the API does not say
 * @param roundingSeconds by how much that may be too long
 * @param windowSeconds the time in which the whole limit is renewed; 0 if the API does not say
 */
public record Budget(
    String name,
    String unit,
    double limit,
    double remaining,
    double resetSeconds,
    double roundingSeconds,
    double windowSeconds) {
  public static final String REQUESTS = "requests";

  /** A language model's. Rates count these, and any unit that ends so, in thousands. */
  public static final String TOKENS = "tokens";

  public Budget {
    double sum = limit + remaining + roundingSeconds + windowSeconds;
    double least = Math.min(Math.min(limit, remaining), Math.min(roundingSeconds, windowSeconds));
    if (!Double.isFinite(sum) || least < 0 || resetSeconds < 0 || Double.isInfinite(resetSeconds)) {
      throw new BadInputException("the budget '" + name + "' needs finite numbers of 0 or more");
    }
  }

  /** A budget of requests, whose reset is given in whole seconds. */
  public static Budget ofRequests(String name, double limit, double remaining, double reset) {
    return new Budget(name, REQUESTS, limit, remaining, reset, 1, 0);
  }
}
