package org.headroom.inference.adaptive.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.CongestionCurve;
import org.headroom.api.LinkReading;

/**
 * One hypothesis about where links congest, and what flows report. Let x be what a link was offered
 * and y what it carried, b its capacity, σ the curve, and N the density of the reports' noise:
 *
 * <pre>
 *                 clear                       congested
 * what was sent   1 − σ(x/b)                  σ(x/b)
 * throughput      [x ≤ b]·N(y − x)·(1 − σ)    [x ≤ b]·N(y − x)·σ + [x &gt; b]·N(y − b)
 * </pre>
 *
 * <p>So throughput is a floor on a capacity, and in an overloaded round it is the capacity.
 *
 * @param midpoint the logarithm of the utilisation at which half of all rounds congest
 * @param width the standard deviation of that threshold, in logarithms
 */
record LinkModel(
    boolean throughput, CongestionCurve curve, StandardCurve shape, double midpoint, double width) {
  /** Each candidate's curve is this many times as wide as the one before. */
  private static final double WIDER = Math.E;

  /** How often a link defies the model. It bounds what one round can do to a belief. */
  private static final double OUTLIER = 1e-4;

  /** How often the flows of a link with room to spare all signal at once. */
  private static final double STRAY = 2e-3;

  /** Nothing is taken to be sharper than this, which is about a cell of the {@link Mesh}. */
  private static final double LEAST_WIDTH = 0.003;

  /** The probability one standard deviation above the midpoint of a logistic curve. */
  private static final double ONE_SD = StandardCurve.LOGISTIC.at(1);

  /** From a plain queue, which congests when it is full, to one that marks or delays early. */
  static final List<LinkModel> QUEUES =
      IntStream.range(0, 5).mapToObj(i -> queue(LEAST_WIDTH * Math.pow(WIDER, i))).toList();

  /** The paper's model, on the configured curve and on one that unreported traffic has blurred. */
  static List<LinkModel> ifSent(CongestionCurve configured) {
    double half = configured.utilisationAt(0.5);
    double midpoint = Math.log(half);
    double low = Math.max(half / WIDER, configured.utilisationAt(1 - ONE_SD));
    double width = Math.max(LEAST_WIDTH, Math.log(configured.utilisationAt(ONE_SD) / low) / 2);
    StandardCurve shape =
        new StandardCurve(x -> configured.probability(Math.exp(midpoint + x * width)));
    CongestionCurve blurred =
        CongestionCurve.of(u -> configured.logOdds(half + (u - half) / WIDER));
    return List.of(
        new LinkModel(false, configured, shape, midpoint, width),
        new LinkModel(false, blurred, shape, midpoint, WIDER * width));
  }

  /** A queue has almost surely congested by the time that it is full. */
  private static LinkModel queue(double width) {
    double half = Math.exp(-2 * width);
    CongestionCurve curve =
        CongestionCurve.of(u -> StandardCurve.UNIT_SLOPE * (u / half - 1) / width);
    return new LinkModel(true, curve, StandardCurve.LOGISTIC, Math.log(half), width);
  }

  /**
   * The probability in a round that a belief is simply wrong, whatever the steadiness. Signals
   * alone could not rule that out again, and the doubt would pile up.
   */
  double astray() {
    return throughput ? 0.001 : 0;
  }

  RoundLikelihood likelihood(LinkReading reading, double centre) {
    double offered = Math.log(reading.offered()) - centre;
    double[] congested = shape.means(offered - midpoint, Math.hypot(width, reading.offeredError()));
    double[] clear = new double[Mesh.CELLS];
    if (throughput) {
      weighThroughput(reading, centre, clear, congested);
    } else {
      for (int i = 0; i < clear.length; i++) {
        congested[i] = STRAY + (1 - STRAY - OUTLIER) * congested[i];
        clear[i] = 1 - congested[i];
      }
    }
    if (reading.statedLimit() > 0) {
      double[] stated =
          StandardCurve.LOGISTIC.bump(Math.log(reading.statedLimit()) - centre, LEAST_WIDTH);
      for (int i = 0; i < clear.length; i++) {
        // A burst may pass a limit, so the statement outweighs any one round.
        clear[i] = clear[i] * Math.pow(OUTLIER, 3) + stated[i];
        congested[i] = congested[i] * Math.pow(OUTLIER, 3) + stated[i];
      }
    }
    return new RoundLikelihood(clear, congested);
  }

  /** Takes the curve's means in {@code congested}, and leaves the two likelihoods. */
  private static void weighThroughput(
      LinkReading reading, double centre, double[] clear, double[] congested) {
    double error = Math.max(LEAST_WIDTH / 2, reading.carriedError());
    double shortfall = Math.log(reading.offered() / reading.carried()) / error;
    double[] overloaded =
        StandardCurve.LOGISTIC.means(
            Math.log(reading.offered()) - centre,
            Math.max(LEAST_WIDTH / 2, reading.offeredError()));
    double[] measured = StandardCurve.LOGISTIC.bump(Math.log(reading.carried()) - centre, error);
    double below = StandardCurve.LOGISTIC.at(shortfall);
    double byChance = 4 * below * (1 - below) + OUTLIER * OUTLIER;
    // A queue that the last round left is as likely to stand as to have drained.
    double stray = reading.queue().leftOver() ? 0.5 : STRAY;
    for (int i = 0; i < clear.length; i++) {
      double fits = 1 - overloaded[i];
      double quiet = (1 - stray) * Math.min(fits, 1 - congested[i]);
      clear[i] = byChance * (quiet + OUTLIER) + OUTLIER * STRAY;
      congested[i] = byChance * (fits - quiet) + below * measured[i] + OUTLIER * STRAY;
    }
  }
}
