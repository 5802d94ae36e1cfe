package org.headroom.experiment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.headroom.registry.SettingDescriptor;
import org.headroom.simulation.Metric;
import org.headroom.simulation.RoundScores;
import org.jspecify.annotations.Nullable;

/** Measures the frontiers that arms are set against, on the draws that the arms met. */
public final class FrontierRuns {
  private static final List<Double> UTILISATIONS =
      List.of(0.5, 0.7, 0.8, 0.86, 0.89, 0.9, 0.91, 0.92, 0.93, 0.95, 0.97, 1.0);
  private static final int INFORMED_RUNS = 10;
  private static final int INFORMED_ROUNDS = 8;

  private static final String TITLE = "The default's frontier (--no-frontier skips it)";
  private static final String RISK = "risk";
  private static final List<Double> RISKS = List.of(0.01, 0.03, 0.1, 0.3, 0.6);

  /** Each point costs whole runs, so it gets few, and one where an arm can correct for its luck. */
  private static final int RISK_RUNS = 3;

  /** Carries out an experiment. */
  public interface Runner {
    Results run(Experiment experiment) throws InterruptedException;
  }

  private FrontierRuns() {}

  public static Frontier informed(Experiment experiment, RunExecutor executor) {
    return informed(experiment, executor, done -> {});
  }

  /** On how many runs {@link #informed} is measured, if it takes any. */
  public static int informedRuns(Experiment experiment) {
    return Math.min(INFORMED_RUNS, experiment.protocol().runs());
  }

  /**
   * The frontier of a controller that knows the capacities, and keeps the same margin on every
   * link. It is empty unless all arms and cases share their networks.
   */
  public static Frontier informed(
      Experiment experiment, RunExecutor executor, IntConsumer progress) {
    if (experiment.varies(RunConditions::truthSettings)) {
      return Frontier.NONE;
    }
    RunConditions conditions = experiment.cells().get(0);
    if (conditions.congestionMetric() == Metric.OVERLOADED) {
      // A full queue is not overloaded, so there is no margin to keep.
      return new Frontier(List.of(new Frontier.Point(1, 0, 0)));
    }
    int scored = conditions.rounds() - conditions.scoreFrom();
    int sampled = Math.min(scored, INFORMED_ROUNDS);
    List<Long> rounds =
        LongStream.range(0, sampled)
            .mapToObj(i -> conditions.scoreFrom() + (2 * i + 1) * scored / (2L * sampled))
            .toList();
    Map<Double, List<RoundScores>> scores = new TreeMap<>();
    UTILISATIONS.forEach(share -> scores.put(share, new ArrayList<>()));
    progress.accept(0);
    for (int run = 0; run < informedRuns(experiment); run++) {
      executor.simulate(
          experiment.spec(0, 0, run),
          simulated ->
              scores.forEach(
                  (share, own) ->
                      rounds.forEach(round -> own.add(simulated.scoreInformed(round, share)))));
      progress.accept(run + 1);
    }
    return Frontier.lowerHull(scores.entrySet().stream().map(FrontierRuns::point).toList());
  }

  private static Frontier.Point point(Map.Entry<Double, List<RoundScores>> atShare) {
    List<RoundScores> scores = atShare.getValue();
    double exposed = scores.stream().mapToDouble(each -> each.get(Metric.EXPOSED)).sum();
    double lost = scores.stream().mapToDouble(each -> each.get(Metric.UTILITY_GAP)).sum();
    return new Frontier.Point(atShare.getKey(), exposed / scores.size(), lost / scores.size());
  }

  /**
   * The default's frontier as its {@code risk} varies, for a single case. It is empty if there is
   * no such setting.
   */
  public static Frontier ofDefault(Results results, ServiceCatalog catalog, Runner runner)
      throws InterruptedException {
    ConfiguredService service = catalog.select(ServiceKind.POLICY, ServiceChoice.DEFAULT);
    Optional<SettingDescriptor> setting =
        service.descriptor().settings().stream().filter(one -> one.name().equals(RISK)).findAny();
    Experiment all = results.experiment();
    if (setting.isEmpty() || results.informed().isEmpty() || all.cases().size() > 1) {
      return Frontier.NONE;
    }
    ServiceChoice policy = service.choice();
    ServiceChoice inference = catalog.select(ServiceKind.INFERENCE, ServiceChoice.DEFAULT).choice();
    RunConditions plain =
        all.cells().get(0).with(ServiceKind.POLICY, policy).with(ServiceKind.INFERENCE, inference);
    int index = all.cells().indexOf(plain);
    ArmResults arm = index < 0 ? null : results.cell(0, index);
    List<Frontier.Point> points = new ArrayList<>();
    List<Double> risks = new ArrayList<>(RISKS);
    if (arm != null) {
      Double own =
          Double.valueOf(policy.settings().getOrDefault(RISK, setting.get().defaultValue()));
      risks.remove(own);
      points.add(new Frontier.Point(own, arm.congested().mean(), arm.lost().mean()));
    }
    int runs = arm != null ? 1 : Math.min(RISK_RUNS, all.protocol().runs());
    ExperimentProtocol few =
        new ExperimentProtocol(TITLE, "", runs, all.protocol().seed(), LinkTracing.NONE);
    List<Arm> arms = risks.stream().map(risk -> new Arm(risk.toString(), "", "")).toList();
    List<RunConditions> cells = new ArrayList<>();
    arms.forEach(
        each -> cells.add(plain.with(ServiceKind.POLICY, policy.with(RISK, each.label()))));
    Results varied = runner.run(new Experiment(few, List.of(), List.of(List.of()), arms, cells));
    for (ArmResults cell : varied.cells()) {
      double congested = corrected(cell, arm, plain.congestionMetric());
      double lost = corrected(cell, arm, Metric.UTILITY_GAP);
      points.add(new Frontier.Point(risks.get(cell.armIndex()), congested, lost));
    }
    points.sort(Comparator.comparingDouble(Frontier.Point::setting));
    return new Frontier(points);
  }

  /** A ratio estimator: the arm met all the draws, so it shows how typical the first is. */
  private static double corrected(ArmResults first, @Nullable ArmResults arm, Metric metric) {
    double[] values = arm == null ? new double[] {1} : arm.values(RunStatistic.OVER_RUN, metric);
    double ratio = StatUtils.mean(values) / values[0];
    return Math.min(100, first.summary(metric).mean() * (ratio > 0.5 && ratio < 2 ? ratio : 1));
  }
}
