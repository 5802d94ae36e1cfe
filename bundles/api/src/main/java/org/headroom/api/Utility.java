package org.headroom.api;

import static org.headroom.api.BadInputException.requireBetween;
import static org.headroom.api.BadInputException.requirePositive;

import org.jspecify.annotations.Nullable;

/**
 * A flow's weighted alpha-fair utility, with the bounds of its rate.
 *
 * @param weight the paper's w
 * @param alpha 1 is proportional fairness, the paper's case; large values approach max-min
 *     fairness, and {@link #MAX_MIN} is exactly that
 * @param min the rate that the flow must get
 * @param max the most that it can use; may be infinite
 * @param group null for a lone flow. In a group, the weight counts only against the other members'
 */
public record Utility(double weight, double alpha, double min, double max, @Nullable Group group) {
  /**
   * The alpha of weighted max-min fairness: the smallest rate per weight is made as large as it can
   * be, then the next smallest, and so on. Either all flows of a network have it, or none.
   */
  public static final double MAX_MIN = Double.POSITIVE_INFINITY;

  /** How files and requests spell {@link #MAX_MIN}. */
  public static final String MAX_MIN_NAME = "max-min";

  public Utility {
    requirePositive("weight", weight);
    if (!(alpha > 0)) {
      throw new BadInputException("alpha is " + alpha + "; give a number above 0, or max-min");
    }
    requireBetween("min", min, 0, Double.POSITIVE_INFINITY);
    if (!(max > 0 && max >= min)) {
      throw new BadInputException("max is " + max + "; give a rate above 0 and not below min");
    }
    if (group != null && alpha > Group.MAX_ALPHA && alpha != MAX_MIN) {
      throw new BadInputException("alpha is " + alpha + "; in a group give up to 16, or max-min");
    }
  }

  public Utility(double weight, double alpha, double min, double max) {
    this(weight, alpha, min, max, null);
  }

  /** {@code weight · log x}, without bounds. */
  public static Utility log(double weight) {
    return new Utility(weight, 1, 0, Double.POSITIVE_INFINITY);
  }

  public Utility withBounds(double least, double most) {
    return new Utility(weight, alpha, least, most, group);
  }

  public Utility withGroup(@Nullable Group other) {
    return new Utility(weight, alpha, min, max, other);
  }

  boolean isPlainLog() {
    return alpha == 1 && min == 0 && Double.isInfinite(max) && group == null;
  }

  public boolean isMaxMin() {
    return alpha == MAX_MIN;
  }

  /**
   * The utility of a rate. Under max-min it is the rate per weight, which is ranked, not summed.
   */
  public double of(double rate) {
    if (isMaxMin()) {
      return rate / weight;
    }
    return alpha == 1 ? weight * Math.log(rate) : weight * Math.pow(rate, 1 - alpha) / (1 - alpha);
  }

  /**
   * The rate that is best at a route price; infinite if the route is free and there is no max.
   *
   * @throws BadInputException under max-min, where a sum of prices does not decide the rate
   */
  public double demand(double price) {
    if (isMaxMin()) {
      throw new BadInputException("this solver cannot do alpha max-min; use newton or dual");
    }
    double rate = alpha == 1 ? weight / price : Math.pow(weight / price, 1 / alpha);
    return Math.max(min, Math.min(max, rate));
  }
}
