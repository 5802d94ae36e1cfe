package org.headroom.inference.adaptive.internal;

import java.util.List;
import java.util.stream.Stream;
import org.headroom.api.CongestionCurve;

/**
 * One hypothesis about where links congest, and what flows report. With y the load in a {@link
 * LinkReading}, b the capacity and σ the curve, each blurred by the reading's noise:
 *
 * <pre>
 *                 clear                congested
 * what was sent   1 − σ(y/b)           σ(y/b)
 * throughput      [y ≤ b]·(1 − σ)      [y ≤ b]·σ + overloadWeight · δ(log b − log y)
 * </pre>
 *
 * <p>So throughput is a floor on a capacity, and in an overloaded round it is the capacity.
 *
 * @param midpoint the logarithm of the utilisation at which half of all rounds congest
 * @param width the standard deviation of that threshold, in logarithms
 * @param threshold the log odds that it needs to take over from another model
 */
record LinkModel(
    boolean throughput,
    CongestionCurve curve,
    StandardCurve shape,
    double midpoint,
    double width,
    double threshold) {
  /** Places among the {@link #candidates}. */
  static final int PAPER = 0;

  static final int PLAIN_QUEUE = 2;

  /** Traffic that nobody reports blurs the configured curve by about this factor. */
  private static final double BLUR = 3;

  /** How often a link defies the model. It bounds what one round can do to a belief. */
  private static final double OUTLIER = 1e-4;

  /** How often the flows of a link with room to spare all signal at once. */
  private static final double STRAY = 2e-3;

  private static final double LEAST_WIDTH = 1e-3;

  /** The probability one standard deviation above the midpoint of a logistic curve. */
  private static final double ONE_SD = 0.86;

  /** From a plain queue, which congests when it is full, to one that marks or delays early. */
  private static final List<LinkModel> QUEUES =
      List.of(
          queue(0.995, 0.003, 2),
          queue(0.98, 0.01, 8),
          queue(0.95, 0.019, 11),
          queue(0.89, 0.04, 15),
          queue(0.78, 0.07, 20));

  /** The paper's model on the configured curve and on a wider one, and then the queues. */
  static List<LinkModel> candidates(CongestionCurve configured) {
    double half = configured.utilisationAt(0.5);
    double midpoint = Math.log(half);
    double low = Math.max(half / 3, configured.utilisationAt(1 - ONE_SD));
    double width = Math.max(LEAST_WIDTH, Math.log(configured.utilisationAt(ONE_SD) / low) / 2);
    StandardCurve shape =
        new StandardCurve(x -> configured.probability(Math.exp(midpoint + x * width)));
    CongestionCurve blurred = CongestionCurve.of(u -> configured.logOdds(half + (u - half) / BLUR));
    return Stream.concat(
            Stream.of(
                new LinkModel(false, configured, shape, midpoint, width, 9),
                new LinkModel(false, blurred, shape, midpoint, BLUR * width, 12)),
            QUEUES.stream())
        .toList();
  }

  private static LinkModel queue(double half, double width, double threshold) {
    CongestionCurve curve =
        CongestionCurve.of(u -> StandardCurve.UNIT_SLOPE * (u / half - 1) / width);
    return new LinkModel(true, curve, StandardCurve.LOGISTIC, Math.log(half), width, threshold);
  }

  RoundLikelihood likelihood(LinkReading reading, double centre) {
    double position = reading.load() - centre;
    double noise = reading.loadNoise();
    double[] congested = shape.means(position - midpoint, Math.sqrt(width * width + noise * noise));
    if (!throughput) {
      double[] clear = new double[Mesh.CELLS];
      for (int i = 0; i < clear.length; i++) {
        congested[i] = STRAY + (1 - STRAY - OUTLIER) * congested[i];
        clear[i] = 1 - congested[i];
      }
      return new RoundLikelihood(clear, congested);
    }
    double[] clear = StandardCurve.LOGISTIC.means(position, noise);
    double[] overloaded = StandardCurve.LOGISTIC.means(position + reading.shortfall(), noise);
    double[] measured =
        StandardCurve.LOGISTIC.densities(reading.throughput() - centre, reading.throughputNoise());
    for (int i = 0; i < clear.length; i++) {
      double fits = 1 - clear[i];
      double quiet = Math.min(fits, 1 - congested[i]);
      clear[i] = quiet + OUTLIER;
      congested[i] =
          fits
              - quiet
              + STRAY * fits
              + OUTLIER * STRAY
              + reading.overloadWeight() * overloaded[i] * measured[i];
    }
    return new RoundLikelihood(clear, congested);
  }
}
