package org.headroom.api;

import static org.headroom.api.BadInputException.requireBetween;
import static org.headroom.api.BadInputException.requirePositive;

/**
 * A flow's weighted alpha-fair utility, with the bounds of its rate.
 *
 * @param weight the paper's w
 * @param alpha 1 is proportional fairness, the paper's case; large values approach max-min
 * @param min the rate that the flow must get
 * @param max the most that it can use; may be infinite
 */
public record Utility(double weight, double alpha, double min, double max) {
  public Utility {
    requirePositive("weight", weight);
    requirePositive("alpha", alpha);
    requireBetween("min", min, 0, Double.POSITIVE_INFINITY);
    if (!(max > 0 && max >= min)) {
      throw new BadInputException("max is " + max + "; give a rate above 0 and not below min");
    }
  }

  /** {@code weight · log x}, without bounds. */
  public static Utility log(double weight) {
    return new Utility(weight, 1, 0, Double.POSITIVE_INFINITY);
  }

  public double of(double rate) {
    return alpha == 1 ? weight * Math.log(rate) : weight * Math.pow(rate, 1 - alpha) / (1 - alpha);
  }

  /** The rate that is best at a route price; infinite if the route is free and there is no max. */
  public double demand(double price) {
    double rate = alpha == 1 ? weight / price : Math.pow(weight / price, 1 / alpha);
    return Math.max(min, Math.min(max, rate));
  }
}
