package org.headroom.inference.grid.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.headroom.api.Belief;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.service.Knowledge;
import org.headroom.inference.feedback.internal.EnumeratedPosterior;
import org.headroom.testkit.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The whole inference against the joint posterior of three links in a ring, by enumeration. */
class PosteriorTest {
  private static final int NODES = 64;
  private static final LogNormal PRIOR = new LogNormal(Math.log(100), 0.06);
  private static final Network RING =
      EnumeratedPosterior.network(
          3,
          new int[][] {{0}, {1}, {2}, {0, 1}, {1, 2}, {2, 0}, {0, 1}, {1, 2}, {2, 0}, {0, 1, 2}});

  @ParameterizedTest
  @CsvSource({"0.99, 0.0001", "0.5, 0.0001", "0.5, 0.02", "0.1, 0.0001", "0.001, 0.0001"})
  void agreesWithEnumeration(double detection, double falseAlarm) {
    EnumeratedPosterior posterior = new EnumeratedPosterior(detection, falseAlarm, 0.9);
    RandomGenerator random = new SplittableRandom(1);
    for (int trial = 0; trial < 3; trial++) {
      List<Observation> log = log(posterior, random);
      Context context =
          Context.of(Map.of("hazard", "0", "doubt", "0")).withSaved(posterior.saved());
      List<Belief> got =
          new GridFactory()
              .create(context, Knowledge.initial(Samples.CURVE, List.of(PRIOR, PRIOR, PRIOR)))
              .converge(log);
      double[][] marginals = enumerate(posterior, log);
      for (int link = 0; link < 3; link++) {
        double mean = expect(marginals[link], capacity -> capacity);
        double sd = Math.sqrt(expect(marginals[link], capacity -> Math.pow(capacity - mean, 2)));
        assertThat(got.get(link).mean()).isCloseTo(mean, within(0.15 * sd));
        assertThat(got.get(link).sd()).isCloseTo(sd, withinPercentage(15));
      }
    }
  }

  private static List<Observation> log(EnumeratedPosterior posterior, RandomGenerator random) {
    double[] truth = random.doubles(3).map(PRIOR::quantile).toArray();
    List<Observation> log = new ArrayList<>();
    for (int round = 0; round < 10; round++) {
      Values rates = Values.of(random.doubles(RING.flowCount(), 10.5, 20.5).toArray());
      Values loads = RING.loads(rates);
      double[] risks = new double[3];
      Arrays.setAll(risks, link -> sigmoid(loads.get(link) / truth[link]));
      log.add(posterior.draw(RING, rates, EnumeratedPosterior.congest(risks, random), random));
    }
    return log;
  }

  private static double[][] enumerate(EnumeratedPosterior posterior, List<Observation> log) {
    double[] joint = new double[NODES * NODES * NODES];
    Arrays.setAll(
        joint,
        point -> density(node(point, 0)) * density(node(point, 1)) * density(node(point, 2)));
    double[] risks = new double[3];
    for (Observation seen : log) {
      double[] likelihoods = posterior.likelihoods(seen);
      double[][] curves = new double[3][];
      Arrays.setAll(
          curves,
          link ->
              IntStream.range(0, NODES)
                  .mapToDouble(node -> sigmoid(seen.loads().get(link) / capacity(node)))
                  .toArray());
      for (int point = 0; point < joint.length; point++) {
        for (int link = 0; link < 3; link++) {
          risks[link] = curves[link][node(point, link)];
        }
        double sum = 0;
        for (int congested = 0; congested < 8; congested++) {
          sum += likelihoods[congested] * EnumeratedPosterior.prior(congested, risks);
        }
        joint[point] *= sum;
      }
    }
    double[][] marginals = new double[3][NODES];
    for (int point = 0; point < joint.length; point++) {
      for (int link = 0; link < 3; link++) {
        marginals[link][node(point, link)] += joint[point];
      }
    }
    return marginals;
  }

  private static double expect(double[] marginal, DoubleUnaryOperator ofCapacity) {
    return IntStream.range(0, NODES)
            .mapToDouble(node -> marginal[node] * ofCapacity.applyAsDouble(capacity(node)))
            .sum()
        / Arrays.stream(marginal).sum();
  }

  private static int node(int point, int link) {
    return (point >> (6 * link)) % NODES;
  }

  private static double score(int node) {
    return 9.0 * (node + 0.5) / NODES - 4.5;
  }

  private static double density(int node) {
    return Math.exp(-score(node) * score(node) / 2);
  }

  private static double capacity(int node) {
    return Math.exp(PRIOR.mu() + PRIOR.sigma() * score(node));
  }

  private static double sigmoid(double utilisation) {
    return 1 / (1 + Math.exp(-100 * (utilisation - 0.95)));
  }
}
