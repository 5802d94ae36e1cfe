package org.headroom.inference.grid.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.headroom.api.Histogram;
import org.headroom.api.LogNormal;
import org.headroom.inference.feedback.internal.FixedEvidence;
import org.headroom.inference.feedback.internal.RoundMessages;
import org.headroom.testkit.Samples;
import org.junit.jupiter.api.Test;

/** The tuned loops against the formulas that they stand for. */
class KernelsTest {
  private static final CurveTable TABLE = new CurveTable(Samples.CURVE);
  private static final int FIRST = LogCapacityGrid.MIDDLE - 40;

  @Property(tries = 50, seed = "1")
  void theTableAveragesTheCurveOverACell(@ForAll @IntRange(min = -400, max = 200) int ticks) {
    double sum = 0;
    for (int i = 0; i < 1000; i++) {
      double cellsAbove = (i + 0.5) / 1000 - 0.5 - (double) ticks / CurveTable.TICKS;
      sum +=
          1 / (1 + Math.exp(-100 * (Math.exp(-cellsAbove * LogCapacityGrid.STEP) - 0.95))) / 1000;
    }
    LogCapacityGrid point = new LogCapacityGrid(LogCapacityGrid.MIDDLE, new double[] {1});
    assertThat(
            TABLE.risk(point, new double[] {1}, LogCapacityGrid.MIDDLE * CurveTable.TICKS + ticks))
        .isCloseTo(CurveTable.OUTLIER + (1 - 2 * CurveTable.OUTLIER) * sum, within(3e-5));
  }

  @Property(tries = 20, seed = "2")
  void backwardIsTheTransposeOfForward(@ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    CapacityTransition transition = new CapacityTransition(0.05, 0.1, 3, 0.01);
    LogCapacityGrid belief = new LogCapacityGrid(FIRST, random.doubles(80).toArray());
    belief.scale(1 / Arrays.stream(belief.mass()).sum());
    LogCapacityGrid later = new LogCapacityGrid(FIRST, random.doubles(80).toArray());
    LinkPrediction prediction =
        new LinkPrediction(FIRST + 50, (FIRST + 30) * CurveTable.TICKS, 0.8);
    LogCapacityGrid aged = belief.copy();
    LogCapacityGrid earlier = later.copy();
    transition.forward(aged, prediction);
    transition.backward(earlier, prediction);
    assertThat(dot(aged, later)).isCloseTo(dot(belief, earlier), within(1e-12));
  }

  @Test
  void driftAddsItsVarianceAndJumpsTheirHazard() {
    LogCapacityGrid drifting = spike();
    new CapacityTransition(0, 0.3, 1, 0.012)
        .forward(drifting, new LinkPrediction(LogCapacityGrid.MIDDLE, 0, 1));
    assertThat(Math.sqrt(moment(drifting, x -> x * x))).isCloseTo(0.012, within(1e-12));
    LogCapacityGrid jumping = spike();
    new CapacityTransition(0.01, 0.3, 1, 0)
        .forward(jumping, new LinkPrediction(LogCapacityGrid.MIDDLE, 0, 1));
    assertThat(moment(jumping, x -> 1)).isCloseTo(1, within(1e-12));
    assertThat(moment(jumping, Math::abs)).isCloseTo(0.01 * 0.3, within(1e-6));
  }

  @Test
  void smoothingEqualsLeavingARoundOut() {
    double[] loads = {80, 100, 90, 95, 70, 85};
    double[] evidence = {0.1, 0.9, 0.5, 0.99, 0.3, 0.7};
    CapacityTransition none = new CapacityTransition(0, 0.3, 1, 0);
    LogNormal prior = new LogNormal(Math.log(100), 0.2);
    CapacityHmm hmm = new CapacityHmm(0, prior, 0, TABLE, none);
    List<RoundMessages> rounds = new ArrayList<>();
    for (int i = 0; i < loads.length; i++) {
      RoundMessages round = FixedEvidence.round(loads[i], evidence[i]);
      hmm.predict(round, 0.5);
      hmm.absorb(round);
      rounds.add(round);
    }
    hmm.close(rounds.get(0));
    hmm.smooth(rounds.subList(1, loads.length));
    for (int left = 1; left < loads.length; left++) {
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
      assertThat(FixedEvidence.risk(rounds.get(left))).isCloseTo(congested / total, within(0.003));
    }
  }

  @Property(tries = 30, seed = "3")
  void aBeliefSurvivesTheGrid(
      @ForAll @IntRange(min = -20, max = 25) int logMedian,
      @ForAll @DoubleRange(min = 0.02, max = 1) double sigma) {
    LogNormal belief = new LogNormal(logMedian, sigma);
    CapacityAxis axis = new CapacityAxis(belief.quantile(0.5));
    Histogram back = axis.toBelief(axis.toGrid(belief, 0));
    assertThat(back.mean()).isCloseTo(belief.mean(), withinPercentage(0.3));
    assertThat(back.sd()).isCloseTo(belief.sd(), withinPercentage(3));
    assertThat(back.quantile(0.025)).isCloseTo(belief.quantile(0.025), withinPercentage(0.3));
    assertThat(back.edges().size()).isLessThan(250);
  }

  private static LogCapacityGrid spike() {
    LogCapacityGrid grid = new LogCapacityGrid(LogCapacityGrid.MIDDLE, new double[] {1});
    grid.cover(LogCapacityGrid.MIDDLE, LogCapacityGrid.CELLS);
    return grid;
  }

  private static double moment(LogCapacityGrid grid, DoubleUnaryOperator ofLog) {
    return IntStream.range(0, grid.mass().length)
        .mapToDouble(
            i ->
                grid.mass()[i]
                    * ofLog.applyAsDouble(
                        (grid.first() + i - LogCapacityGrid.MIDDLE) * LogCapacityGrid.STEP))
        .sum();
  }

  private static double dot(LogCapacityGrid a, LogCapacityGrid b) {
    return IntStream.range(0, a.mass().length).mapToDouble(i -> a.mass()[i] * b.mass()[i]).sum();
  }
}
