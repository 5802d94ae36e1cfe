package org.headroom.inference.adaptive.internal;

import java.util.Arrays;
import java.util.BitSet;
import org.headroom.api.Incidence;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.inference.feedback.internal.ParallelLoop;

/**
 * Turns the flows' reports into a {@link LinkReading} for each link.
 *
 * <p>An overloaded link passes the same share of every flow, and other trouble only lowers a flow's
 * share further. So a link's <em>shortfall</em> δ is minus the log of the share that its
 * best-served flows got. Without an overload of this link, δ has the density
 *
 * <pre>
 * a(δ) = (1 − ε) · normal(δ; 0, sd) + ε / (6 · (δ + sd) · (1 + δ))
 * </pre>
 *
 * where ε is the chance that something else held all its flows back. The overload weight is 1/a(δ).
 */
final class ReportReader {
  /** ε, where flows report throughput and where they report what they sent. */
  private static final double OTHER_CAUSE = 0.3;

  private static final double OTHER_CAUSE_IF_SENT = 0.01;

  /** The overload weight that remains when no shortfall shows, since reports can hide one. */
  private static final double HIDDEN = 0.01;

  private static final double LEAST_NOISE = 0.0015;

  /** A report within this many standard deviations of a value is taken to agree with it. */
  private static final double AGREES = 2.5;

  private static final double HELD_BACK = 0.99;

  private record Shortfall(double size, double sd) {
    /** The part that noise does not explain. */
    double significant() {
      return Math.max(0, size - 2 * sd);
    }

    double passed() {
      return Math.exp(-significant());
    }

    double density(double otherCause) {
      double z = size / sd;
      return (1 - otherCause) * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / sd
          + otherCause / (6 * (size + sd) * (1 + size));
    }
  }

  private final Observation round;
  private final Incidence crossings;
  private final Values expected;
  private final double noise;
  private final Shortfall[] shortfalls;

  /** By flow: the share that the worst link of its route passed, and what got through. */
  private final double[] worst;

  private final double[] rates;
  private final double[] totals;

  ReportReader(FlowReports reports, double noise) {
    round = reports.round();
    crossings = round.network().crossings();
    expected = reports.expected();
    this.noise = noise;
    rates = round.rates().toArray();
    shortfalls = new Shortfall[crossings.rows()];
    ParallelLoop.overLinks(shortfalls.length, link -> shortfalls[link] = shortfall(link));
    worst = new double[rates.length];
    round
        .network()
        .routes()
        .least(Arrays.stream(shortfalls).mapToDouble(Shortfall::passed).toArray(), worst);
    round.network().peers().minAlongRoutes(worst);
    for (int flow = 0; flow < rates.length; flow++) {
      // A flow whose rate is only a guess has lost what the others lost.
      if (expected.get(flow) == 0 && worst[flow] < 1) {
        rates[flow] = Math.min(rates[flow], round.granted().get(flow) * worst[flow]);
      }
    }
    totals = new double[crossings.rows()];
    crossings.gather(rates, totals);
  }

  /**
   * The flows that got less than their links passed. Their signals may come from a bottleneck of
   * their own, and are not needed while on each of their links more flows were served in full than
   * signalled so.
   */
  BitSet heldBackElsewhere() {
    double least = Math.min(HELD_BACK, 1 - 4 * noise);
    double[] votes = new double[rates.length];
    BitSet flows = new BitSet();
    for (int flow = 0; flow < rates.length; flow++) {
      Signal signal = round.signal(flow);
      if (rates[flow] >= least * round.granted().get(flow) * worst[flow]) {
        votes[flow] = signal == Signal.UNKNOWN ? 0 : 1;
      } else {
        votes[flow] = signal == Signal.CONGESTED ? -1 : 0;
        flows.set(flow, worst[flow] == 1);
      }
    }
    double[] margins = new double[crossings.rows()];
    crossings.gather(votes, margins);
    double[] leastMargin = new double[rates.length];
    round.network().routes().least(margins, leastMargin);
    round.network().peers().minAlongRoutes(leastMargin);
    for (int flow = flows.nextSetBit(0); flow >= 0; flow = flows.nextSetBit(flow + 1)) {
      flows.set(flow, leastMargin[flow] > 0);
    }
    return flows;
  }

  /** A mean over the flows, by volume, from which those below the mean are twice left out. */
  private Shortfall shortfall(int link) {
    int first = crossings.start(link);
    int end = crossings.end(link);
    boolean signalled = false;
    for (int entry = first; entry < end && !signalled; entry++) {
      signalled = round.signal(crossings.at(entry)) == Signal.CONGESTED;
    }
    // Rates are taken in a unit of the link's own, so that their squares stay finite.
    double unit = Double.MIN_NORMAL;
    // The link's flows lie all over the network's arrays, so they are fetched only once.
    double[] wholes = new double[signalled ? end - first : 0];
    double[] credible = new double[wholes.length];
    for (int i = 0; i < wholes.length; i++) {
      int flow = crossings.at(first + i);
      wholes[i] = expected.get(flow);
      credible[i] = Math.min(rates[flow], (1 + AGREES * noise) * wholes[i]);
      unit += wholes[i];
    }
    double share = signalled ? 0 : 1;
    double spread = 1;
    for (int pass = 0; pass < 3 && signalled; pass++) {
      double least = share * (1 - AGREES * noise - LEAST_NOISE);
      double got = 0;
      double volume = 0;
      double squares = 0;
      for (int i = 0; i < wholes.length; i++) {
        if (credible[i] >= least * wholes[i]) {
          got += credible[i];
          volume += wholes[i];
          squares += square(wholes[i] / unit);
        }
      }
      share = volume > 0 ? got / volume : 1;
      spread = volume > 0 ? Math.sqrt(squares) * unit / volume : 1;
    }
    return new Shortfall(
        Math.max(0, -Math.log(Math.max(1e-9, share))), Math.max(LEAST_NOISE, noise * spread));
  }

  LinkReading reading(int link) {
    Shortfall shortfall = shortfalls[link];
    double passed = shortfall.passed();
    double total = totals[link];
    if (total == 0) {
      return LinkReading.NONE;
    }
    double squares = 0;
    double most = 0;
    double denoised = 0;
    double noisySquares = 0;
    for (int entry = crossings.start(link); entry < crossings.end(link); entry++) {
      int flow = crossings.at(entry);
      double rate = rates[flow];
      double grant = round.granted().get(flow);
      // A flow that got its grant, to within the noise, sent exactly that.
      boolean whole = Math.abs(rate - grant) < AGREES * noise * grant;
      squares += square(rate / total);
      most += Math.max(rate, passed * Math.min(grant, rate / worst[flow]));
      denoised += whole ? grant : rate;
      noisySquares += square((whole ? 0.25 : 1) * rate / total);
    }
    // What a flow lost elsewhere may or may not have passed this link first: take the middle.
    double gap = Math.log(most / total);
    double unsure = Math.hypot(0.4 * gap, LEAST_NOISE);
    double density = shortfall.density(OTHER_CAUSE);
    return new LinkReading(
        Math.log(denoised) + gap / 2,
        Math.hypot(noise * Math.sqrt(noisySquares), unsure),
        shortfall.significant(),
        Math.log(total) + gap / 2,
        Math.hypot(noise * Math.sqrt(squares), unsure),
        1 / density + HIDDEN,
        Math.min(1, shortfall.density(OTHER_CAUSE_IF_SENT) / density));
  }

  private static double square(double x) {
    return x * x;
  }
}
