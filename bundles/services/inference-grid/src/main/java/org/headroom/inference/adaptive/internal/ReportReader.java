package org.headroom.inference.adaptive.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.Incidence;
import org.headroom.api.Observation;
import org.headroom.api.Signal;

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

  private record Shortfall(double size, double sd) {
    /** The part that noise does not explain. */
    double significant() {
      return Math.max(0, size - 2 * sd);
    }

    double density(double otherCause) {
      double z = size / sd;
      return (1 - otherCause) * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI) / sd
          + otherCause / (6 * (size + sd) * (1 + size));
    }
  }

  private final Observation round;
  private final Incidence crossings;
  private final FlowReports reports;
  private final double noise;
  private final double[] totals;

  private ReportReader(List<Observation> latest, ReportAccuracy accuracy) {
    round = latest.get(0);
    crossings = round.network().crossings();
    reports = FlowReports.of(latest, accuracy);
    noise = accuracy.noise();
    totals = new double[crossings.rows()];
  }

  /** Reads the first of the latest rounds, which come newest first, and updates the accuracy. */
  static List<LinkReading> read(List<Observation> latest, ReportAccuracy accuracy) {
    ReportReader reader = new ReportReader(latest, accuracy);
    List<Shortfall> shortfalls =
        IntStream.range(0, reader.crossings.rows()).mapToObj(reader::shortfall).toList();
    double[] offered = reader.offered(shortfalls);
    return IntStream.range(0, shortfalls.size())
        .mapToObj(link -> reader.reading(link, shortfalls.get(link), offered))
        .toList();
  }

  /** A mean over the flows, by volume, from which those below the mean are twice left out. */
  private Shortfall shortfall(int link) {
    int first = crossings.start(link);
    int end = crossings.end(link);
    boolean signalled =
        IntStream.range(first, end)
            .anyMatch(entry -> round.signal(crossings.at(entry)) == Signal.CONGESTED);
    // Rates are taken in a unit of the link's own, so that their squares stay finite.
    double unit =
        IntStream.range(first, signalled ? end : first)
                .mapToDouble(entry -> reports.expected()[crossings.at(entry)])
                .sum()
            + Double.MIN_NORMAL;
    double share = signalled ? 0 : 1;
    double spread = 1;
    for (int pass = 0; pass < 3 && signalled; pass++) {
      double least = share * (1 - AGREES * noise - LEAST_NOISE);
      double got = 0;
      double volume = 0;
      double squares = 0;
      for (int entry = first; entry < end; entry++) {
        double expected = reports.expected()[crossings.at(entry)];
        double rate =
            Math.min(reports.rates()[crossings.at(entry)], (1 + AGREES * noise) * expected);
        if (rate >= least * expected) {
          got += rate;
          volume += expected;
          squares += square(expected / unit);
        }
      }
      share = volume > 0 ? got / volume : 1;
      spread = volume > 0 ? Math.sqrt(squares) * unit / volume : 1;
    }
    return new Shortfall(
        Math.max(0, -Math.log(Math.max(1e-9, share))), Math.max(LEAST_NOISE, noise * spread));
  }

  /**
   * What each flow sent, if it lost what the worst link of its route lost. A flow whose rate is
   * only a guess is taken to have lost that too.
   */
  private double[] offered(List<Shortfall> shortfalls) {
    double[] passed =
        shortfalls.stream().mapToDouble(each -> Math.exp(-each.significant())).toArray();
    double[] rates = reports.rates();
    double[] worst = new double[rates.length];
    round.network().routes().least(passed, worst);
    round.network().peers().minAlongRoutes(worst);
    double[] offered = new double[rates.length];
    for (int flow = 0; flow < rates.length; flow++) {
      double grant = reports.granted().get(flow);
      if (reports.expected()[flow] == 0 && worst[flow] < 1) {
        rates[flow] = Math.min(rates[flow], grant * worst[flow]);
      }
      offered[flow] = Math.min(grant, rates[flow] / worst[flow]);
    }
    crossings.gather(rates, totals);
    return offered;
  }

  private LinkReading reading(int link, Shortfall shortfall, double[] offered) {
    double passed = Math.exp(-shortfall.significant());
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
      double rate = reports.rates()[flow];
      double grant = reports.granted().get(flow);
      // A flow that got its grant, to within the noise, sent exactly that.
      boolean whole = Math.abs(rate - grant) < AGREES * noise * grant;
      squares += square(rate / total);
      most += Math.max(rate, passed * offered[flow]);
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
