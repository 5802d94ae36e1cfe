package org.headroom.experiment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.headroom.simulation.Metric;
import org.headroom.simulation.RoundScores;
import org.jspecify.annotations.Nullable;

/** Measures the frontiers that arms are set against, on the draws that the arms met. */
public final class FrontierRuns {
  private static final List<Double> UTILISATIONS =
      List.of(0.5, 0.7, 0.8, 0.86, 0.89, 0.9, 0.91, 0.92, 0.93, 0.95, 0.97, 1.0);
  private static final int INFORMED_RUNS = 10;
  private static final int INFORMED_ROUNDS = 8;

  private static final String RISK = "risk";
  private static final List<Double> RISKS = List.of(0.01, 0.03, 0.1, 0.3, 0.6);

  /** Each point costs whole runs, so it gets few, and one where an arm can correct for its luck. */
  private static final int RISK_RUNS = 3;

  /** Carries out an experiment. */
  public interface Runner {
    Results run(Experiment experiment) throws InterruptedException;
  }

  private FrontierRuns() {}

  /**
   * The frontier of a controller that knows the capacities, and keeps the same margin on every
   * link. It is empty unless all arms and cases share their networks.
   */
  public static Frontier informed(Experiment experiment, RunExecutor executor) {
    if (experiment.cells().stream().map(RunConditions::truthSettings).distinct().count() > 1) {
      return Frontier.NONE;
    }
    RunConditions conditions = experiment.cells().get(0);
    if (conditions.congestionMetric() == Metric.OVERLOADED) {
      // A full queue is not overloaded, so there is no margin to keep.
      return new Frontier(List.of(new Frontier.Point(1, 0, 0)));
    }
    int scored = conditions.rounds() - conditions.scoreFrom();
    int sampled = Math.min(scored, INFORMED_ROUNDS);
    long[] rounds =
        LongStream.range(0, sampled)
            .map(i -> conditions.scoreFrom() + (2 * i + 1) * scored / (2L * sampled))
            .toArray();
    Map<Double, List<RoundScores>> scores = new TreeMap<>();
    for (int run = 0; run < Math.min(INFORMED_RUNS, experiment.protocol().runs()); run++) {
      executor.simulate(
          experiment.spec(experiment.index(0, 0, run)),
          simulated -> {
            for (double share : UTILISATIONS) {
              List<RoundScores> own = scores.computeIfAbsent(share, key -> new ArrayList<>());
              LongStream.of(rounds)
                  .forEach(round -> own.add(simulated.scoreInformed(round, share)));
            }
          });
    }
    return Frontier.lowerHull(
        UTILISATIONS.stream()
            .map(share -> point(share, scores.getOrDefault(share, List.of())))
            .toList());
  }

  private static Frontier.Point point(double share, List<RoundScores> scores) {
    ToDoubleFunction<Metric> mean =
        metric -> scores.stream().mapToDouble(each -> each.get(metric)).sum() / scores.size();
    return new Frontier.Point(
        share, mean.applyAsDouble(Metric.EXPOSED), mean.applyAsDouble(Metric.UTILITY_GAP));
  }

  /**
   * The default's frontier as its {@code risk} varies, for a single case. It is empty if there is
   * no such setting.
   */
  public static Frontier ofDefault(Results results, ServiceCatalog catalog, Runner runner)
      throws InterruptedException {
    ConfiguredService policy = catalog.select(ServiceKind.POLICY, ServiceChoice.DEFAULT);
    Optional<Double> usual =
        policy.descriptor().settings().stream()
            .filter(setting -> setting.name().equals(RISK))
            .findFirst()
            .map(
                setting ->
                    Double.valueOf(
                        policy.choice().settings().getOrDefault(RISK, setting.defaultValue())));
    Experiment all = results.experiment();
    if (usual.isEmpty() || results.informed().isEmpty() || all.cases().size() > 1) {
      return Frontier.NONE;
    }
    ServiceChoice inference = catalog.select(ServiceKind.INFERENCE, ServiceChoice.DEFAULT).choice();
    RunConditions plain =
        all.cells()
            .get(0)
            .with(ServiceKind.POLICY, policy.choice())
            .with(ServiceKind.INFERENCE, inference);
    ArmResults arm =
        results.cells().stream()
            .filter(cell -> cell.conditions().settings().equals(plain.settings()))
            .findFirst()
            .orElse(null);
    List<Frontier.Point> points = new ArrayList<>();
    List<Double> risks = new ArrayList<>(RISKS);
    if (arm != null) {
      risks.remove(usual.get());
      points.add(new Frontier.Point(usual.get(), arm.congested().mean(), arm.lost().mean()));
    }
    int runs = arm != null ? 1 : Math.min(RISK_RUNS, all.protocol().runs());
    ExperimentProtocol few =
        new ExperimentProtocol("", "", runs, all.protocol().seed(), LinkTracing.NONE);
    List<Arm> arms = risks.stream().map(risk -> new Arm(risk.toString(), "", "")).toList();
    List<RunConditions> cells =
        arms.stream()
            .map(each -> plain.with(ServiceKind.POLICY, policy.choice().with(RISK, each.label())))
            .toList();
    for (ArmResults cell :
        runner.run(new Experiment(few, List.of(), List.of(List.of()), arms, cells)).cells()) {
      double congested = corrected(cell, arm, plain.congestionMetric());
      points.add(
          new Frontier.Point(
              Double.parseDouble(cell.arm().label()),
              congested,
              corrected(cell, arm, Metric.UTILITY_GAP)));
    }
    points.sort(Comparator.comparingDouble(Frontier.Point::setting));
    return new Frontier(points);
  }

  /**
   * The arm met all the draws, so it shows how far the first is from typical: a ratio estimator.
   */
  private static double corrected(ArmResults first, @Nullable ArmResults arm, Metric metric) {
    double[] values = arm == null ? new double[] {1} : arm.values(RunStatistic.OVER_RUN, metric);
    double ratio = StatUtils.mean(values) / values[0];
    return Math.min(100, first.summary(metric).mean() * (ratio > 0.5 && ratio < 2 ? ratio : 1));
  }
}
