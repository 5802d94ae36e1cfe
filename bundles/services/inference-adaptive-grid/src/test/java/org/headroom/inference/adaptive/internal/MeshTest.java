package org.headroom.inference.adaptive.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.LaplaceDistribution;
import org.apache.commons.math3.distribution.LogisticDistribution;
import org.headroom.api.Histogram;
import org.headroom.api.LinkReading;
import org.headroom.api.LogNormal;
import org.headroom.inference.feedback.internal.FixedEvidence;
import org.headroom.inference.feedback.internal.RoundMessages;
import org.headroom.testkit.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The mesh's kernels against closed forms and plain quadrature. */
class MeshTest {
  private static final double ASTRAY = 0.001;

  @Property(tries = 40, seed = "1")
  void aJumpNearbyIsLaplace(@ForAll @DoubleRange(min = -1, max = 1) double offset) {
    JumpTargets jumps = new JumpTargets(new double[0], 0);
    double[] here = jumps.from(offset);
    double[] centred = jumps.from(0);
    LaplaceDistribution moved = new LaplaceDistribution(offset, 0.2);
    LaplaceDistribution unmoved = new LaplaceDistribution(0, 0.2);
    for (int i = 0; i < Mesh.CELLS; i++) {
      double expected =
          moved.probability(Mesh.EDGES[i], Mesh.EDGES[i + 1])
              - unmoved.probability(Mesh.EDGES[i], Mesh.EDGES[i + 1]);
      assertThat(here[i] - centred[i]).isCloseTo(0.4 * expected, within(1e-12));
    }
    assertThat(Arrays.stream(here).sum()).isCloseTo(1, within(1e-3));
  }

  @Property(tries = 40, seed = "2")
  void aCurveIsAveragedOverEachCell(
      @ForAll @DoubleRange(min = -2, max = 2) double position,
      @ForAll @DoubleRange(min = 0.01, max = 0.1) double width) {
    double[] means = StandardCurve.LOGISTIC.means(position, width);
    LogisticDistribution curve = new LogisticDistribution(0, width * Math.sqrt(3) / Math.PI);
    for (int i = 0; i < Mesh.CELLS; i++) {
      double sum = 0;
      for (int node = 0; node < 400; node++) {
        sum +=
            curve.cumulativeProbability(
                    position - Mesh.EDGES[i] - Mesh.WIDTHS[i] * (node + 0.5) / 400)
                / 400;
      }
      assertThat(means[i]).isCloseTo(sum, within(2e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5, 6, 7})
  void driftAddsItsVariance(int kind) {
    double[] mass = new double[Mesh.CELLS];
    mass[Mesh.CELLS / 2] = 1;
    double before = variance(mass);
    MeshTransition.forward(kind, mass, new double[Mesh.CELLS], ASTRAY);
    Steadiness steadiness = Steadiness.ALL.get(kind);
    Mesh.addLaplace(mass, -ASTRAY, 0, JumpTargets.FAR_SCALE);
    double stays = 1 - ASTRAY - steadiness.hazard();
    assertThat(Arrays.stream(mass).sum()).isCloseTo(stays, within(1e-12));
    assertThat(Math.sqrt(variance(mass) / stays - before))
        .isCloseTo(steadiness.drift(), withinPercentage(1));
  }

  @Property(tries = 24, seed = "3")
  void backwardIsTheTransposeOfForward(@ForAll long seed, @ForAll @IntRange(max = 7) int kind) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] mass = random.doubles(Mesh.CELLS).toArray();
    Mesh.weigh(mass, random.doubles(Mesh.CELLS).toArray());
    double[] later = random.doubles(Mesh.CELLS).toArray();
    double[] target = new JumpTargets(new double[] {0.3}, 0).from(0.1);
    double[] aged = mass.clone();
    double[] earlier = later.clone();
    MeshTransition.forward(kind, aged, target, ASTRAY);
    MeshTransition.backward(kind, earlier, target, ASTRAY);
    assertThat(Mesh.dot(aged, later)).isCloseTo(Mesh.dot(mass, earlier), within(1e-10));
  }

  @Property(tries = 16, seed = "4")
  void theJointStepMovesEachKindAsItMovesAlone(
      @ForAll long seed, @ForAll @IntRange(max = 7) int kind) {
    double[] mass = new SplittableRandom(seed).doubles(Mesh.CELLS).toArray();
    double[] flat = new double[Mesh.CELLS];
    Arrays.fill(flat, 1);
    Mesh.weigh(mass, flat.clone());
    float[] joint = new float[MeshTransition.SIZE];
    IntStream.range(0, Mesh.CELLS)
        .forEach(i -> joint[i * Steadiness.COUNT + kind] = (float) mass[i]);
    double[] prior = new double[Steadiness.COUNT];
    prior[kind] = 1;
    double[] target = new JumpTargets(new double[0], 0).from(0);
    double[] moved =
        MeshTransition.marginal(MeshTransition.forward(joint, flat, mass, prior, target, ASTRAY));
    MeshTransition.forward(kind, mass, target, ASTRAY);
    assertThat(moved).containsExactly(mass, within(1e-7));
  }

  @Property(tries = 30, seed = "5")
  void aBeliefSurvivesTheMeshAndAMoveOfIt(
      @ForAll @IntRange(min = -20, max = 25) int logMedian,
      @ForAll @DoubleRange(min = 0.02, max = 1) double sigma,
      @ForAll @DoubleRange(min = -1, max = 1) double sigmas) {
    LogNormal belief = new LogNormal(logMedian, sigma);
    double[] mass = Mesh.of(belief, logMedian);
    float[] single = new float[mass.length];
    IntStream.range(0, mass.length).forEach(i -> single[i] = (float) mass[i]);
    float[] moved = Mesh.recentred(single, 1, sigmas * sigma);
    Arrays.setAll(mass, i -> moved[i]);
    Histogram back = Mesh.toBelief(mass, logMedian + sigmas * sigma);
    for (double level : new double[] {0.025, 0.5, 0.975}) {
      assertThat(Math.log(back.quantile(level)))
          .isCloseTo(Math.log(belief.quantile(level)), within(0.07 * sigma));
    }
  }

  @Test
  void smoothingEqualsLeavingARoundOut() {
    double[] loads = {80, 100, 90, 95, 70, 85};
    double[] evidence = {0.1, 0.9, 0.5, 0.9, 0.3, 0.7};
    LogNormal prior = new LogNormal(Math.log(100), 0.2);
    LinkModel model = LinkModel.ifSent(Samples.CURVE).get(0);
    ForwardBackward passes =
        new ForwardBackward(
            0, 0, new JumpTargets(new double[0], 0), ASTRAY, Mesh.of(prior, prior.mu()));
    List<RoundMessages> rounds =
        IntStream.range(0, loads.length)
            .mapToObj(i -> FixedEvidence.round(loads[i], evidence[i]))
            .toList();
    rounds.forEach(
        round ->
            passes.forward(round, model.likelihood(LinkReading.of(round.load(0)), prior.mu())));
    passes.backward();
    for (int left = 0; left < loads.length; left++) {
      double total = 0;
      double congested = 0;
      for (int node = 0; node < 20_000; node++) {
        double capacity = prior.quantile((node + 0.5) / 20_000);
        double weight = 1;
        for (int i = 0; i < loads.length; i++) {
          double risk = Samples.CURVE.probability(loads[i] / capacity);
          weight *= i == left ? 1 : risk * evidence[i] + (1 - risk) * (1 - evidence[i]);
        }
        total += weight;
        congested += weight * Samples.CURVE.probability(loads[left] / capacity);
      }
      // The quadrature has no jumps or stray signals, which move a risk by up to 0.01.
      assertThat(FixedEvidence.risk(rounds.get(left))).isCloseTo(congested / total, within(0.015));
    }
  }

  private static double variance(double[] mass) {
    return IntStream.range(0, Mesh.CELLS)
        .mapToDouble(i -> mass[i] * Math.pow(Mesh.EDGES[i] + Mesh.WIDTHS[i] / 2, 2))
        .sum();
  }
}
