package org.headroom.inference.ep.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.headroom.api.CongestionCurve;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tuned integrals against a plain sum over many points. */
class LatticeQuadratureTest {
  enum Curve {
    PAPER(utilisation -> 100 * (utilisation - 0.95)),
    SHALLOW(utilisation -> 4 * (utilisation - 1)),
    STEEP(utilisation -> 1000 * (utilisation - 1)),
    STEP(utilisation -> 20_000 * (utilisation - 1)),
    NOISY(utilisation -> Math.max(-4, Math.min(3, 60 * (utilisation - 0.9))));

    final CongestionCurve curve;
    final LatticeQuadrature lattice;

    Curve(DoubleUnaryOperator logOdds) {
      curve = CongestionCurve.of(logOdds);
      lattice = new LatticeQuadrature(curve);
    }
  }

  @Property(tries = 100, seed = "1")
  void agreesWithThePlainSum(@ForAll Curve curve, @ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    double sd = Math.pow(10, random.nextDouble(-3.5, 0.3));
    double mean = Math.log(curve.curve.utilisationAt(0.5)) + (sd + 0.01) * random.nextDouble(-6, 6);
    // Corners in a curve cost the trapezoid rule its exponential convergence.
    compare(curve, mean, sd, curve == Curve.NOISY ? 1e-2 : 2e-4);
  }

  @ParameterizedTest
  @CsvSource({
    "PAPER,4,0.1",
    "PAPER,13.6,0.34",
    "PAPER,-13.6,0.34",
    "PAPER,-1.2,0.1",
    "PAPER,2,0.01",
    "STEEP,-0.4,0.01",
    "STEP,0.4,0.01"
  })
  void agreesOnSurprises(Curve curve, double mean, double sd) {
    compare(curve, mean, sd, 1e-3);
  }

  private static void compare(Curve curve, double mean, double sd, double tolerance) {
    Plain congested = Plain.of(curve.curve, 1, mean, sd);
    Plain clear = Plain.of(curve.curve, -1, mean, sd);
    for (Plain expected : List.of(congested, clear)) {
      Cavity cavity = new Cavity();
      cavity.variance = sd * sd;
      curve.lattice.split(mean, sd, cavity);
      double bound = -Math.log(OrFactors.LEAST_ODDS);
      double logOdds = Math.max(-bound, Math.min(bound, congested.logMass() - clear.logMass()));
      assertThat(Math.log(cavity.odds())).isCloseTo(logOdds, within(tolerance));
      cavity.tilt(expected == congested ? 1 : 0);
      assertThat(cavity.mean).isCloseTo(expected.mean(), within(tolerance * expected.sd()));
      assertThat(Math.sqrt(cavity.variance))
          .isCloseTo(expected.sd(), withinPercentage(100 * tolerance));
    }
  }

  /** The moments of the log capacity, about the cavity's mean, given one outcome. */
  private record Plain(double logMass, double mean, double sd) {
    static Plain of(CongestionCurve curve, int sign, double logUtilisation, double sd) {
      DoubleUnaryOperator logDensity =
          offset -> {
            double logOdds = sign * curve.logOdds(Math.exp(logUtilisation - offset));
            return Math.min(0, logOdds)
                - Math.log1p(Math.exp(-Math.abs(logOdds)))
                - offset * offset / (2 * sd * sd);
          };
      // A first look finds where the mass is, and a second sums it.
      double reach = 10 * sd + Math.abs(logUtilisation) + 0.2;
      double[] coarse = points(-reach, reach, 4000);
      double coarseTop = Arrays.stream(coarse).map(logDensity).max().orElseThrow();
      double[] alive =
          Arrays.stream(coarse)
              .filter(offset -> logDensity.applyAsDouble(offset) > coarseTop - 25)
              .toArray();
      double margin = 2 * (coarse[1] - coarse[0]);
      double[] offsets = points(alive[0] - margin, alive[alive.length - 1] + margin, 25_000);
      double[] logs = Arrays.stream(offsets).map(logDensity).toArray();
      double top = Arrays.stream(logs).max().orElseThrow();
      double[] moments = new double[3];
      for (int i = 0; i < logs.length; i++) {
        double weight = Math.exp(logs[i] - top) * (offsets[1] - offsets[0]);
        moments[0] += weight;
        moments[1] += weight * offsets[i];
        moments[2] += weight * offsets[i] * offsets[i];
      }
      double mean = moments[1] / moments[0];
      return new Plain(
          top + Math.log(moments[0]), mean, Math.sqrt(moments[2] / moments[0] - mean * mean));
    }

    private static double[] points(double from, double to, int count) {
      return IntStream.rangeClosed(0, count)
          .mapToDouble(i -> from + (to - from) * i / count)
          .toArray();
    }
  }
}
