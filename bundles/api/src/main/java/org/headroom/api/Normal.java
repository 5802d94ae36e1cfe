package org.headroom.api;

/** The standard normal. It is here so that the API, and so each plugin, needs only the JDK. */
final class Normal {
  private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

  // Hart's rational approximation 5666 of the tail, highest power first.
  private static final double[] NUMERATOR = {
    0.0352624965998911,
    0.700383064443688,
    6.37396220353165,
    33.912866078383,
    112.079291497871,
    221.213596169931,
    220.206867912376
  };
  private static final double[] DENOMINATOR = {
    0.0883883476483184, 1.75566716318264, 16.064177579207, 86.7807322029461,
    296.564248779674, 637.333633378831, 793.826512519948, 440.413735824752
  };

  private Normal() {}

  /** Good to 1e-15, and to 1e-8 of its own size in the lower tail. */
  static double cdf(double z) {
    double x = Math.abs(z);
    double tail = x > 39 ? 0 : Math.exp(-x * x / 2) * millsRatio(x) / ROOT_TWO_PI;
    return z > 0 ? 1 - tail : tail;
  }

  static double quantile(double probability) {
    BadInputException.requireBetween("the probability", probability, 0, 1);
    double tail = Math.min(probability, 1 - probability);
    if (tail == 0) {
      return probability == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    // Abramowitz and Stegun 26.2.22 is within 3e-3; Newton on the log of the tail does the rest.
    double logTail = Math.log(tail);
    double t = Math.sqrt(-2 * logTail);
    double x = t - (2.30753 + 0.27061 * t) / (1 + t * (0.99229 + 0.04481 * t));
    for (int step = 0; step < 3; step++) {
      double ratio = millsRatio(x);
      x += (Math.log(ratio / ROOT_TWO_PI) - x * x / 2 - logTail) * ratio;
    }
    return probability < 0.5 ? -x : x;
  }

  /** The upper tail divided by the density. */
  private static double millsRatio(double x) {
    if (x < 7) {
      return ROOT_TWO_PI * polynomial(NUMERATOR, x) / polynomial(DENOMINATOR, x);
    }
    double fraction = x;
    for (int depth = 12; depth > 0; depth--) {
      fraction = x + depth / fraction;
    }
    return 1 / fraction;
  }

  private static double polynomial(double[] coefficients, double x) {
    double sum = 0;
    for (double coefficient : coefficients) {
      sum = sum * x + coefficient;
    }
    return sum;
  }
}
