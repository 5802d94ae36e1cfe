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

/** Measures the frontiers that arms are set against, on the draws that the arms met. */
public final class FrontierRuns {
  private static final List<Double> UTILISATIONS =
      List.of(0.5, 0.7, 0.8, 0.86, 0.89, 0.9, 0.91, 0.92, 0.93, 0.95, 0.97, 1.0);
  private static final int INFORMED_RUNS = 10;
  private static final int INFORMED_ROUNDS = 8;

  private static final String RISK = "risk";
  private static final List<String> RISKS = List.of("0.01", "0.03", "0.1", "0.3", "0.6");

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
    List<Frontier.Point> points = new ArrayList<>();
    scores.forEach(
        (share, own) -> {
          ToDoubleFunction<Metric> mean =
              metric -> own.stream().mapToDouble(each -> each.get(metric)).sum() / own.size();
          points.add(
              new Frontier.Point(
                  share,
                  mean.applyAsDouble(Metric.EXPOSED),
                  mean.applyAsDouble(Metric.UTILITY_GAP)));
        });
    return Frontier.lowerHull(points);
  }

  /**
   * The default's frontier as its {@code risk} varies, for a single case. It is empty if there is
   * no such setting.
   */
  public static Frontier ofDefault(Results results, ServiceCatalog catalog, Runner runner)
      throws InterruptedException {
    ConfiguredService policy = catalog.select(ServiceKind.POLICY, ServiceChoice.DEFAULT);
    Optional<String> usual =
        policy.descriptor().settings().stream()
            .filter(setting -> setting.name().equals(RISK))
            .findFirst()
            .map(setting -> policy.choice().settings().getOrDefault(RISK, setting.defaultValue()));
    if (usual.isEmpty()
        || results.informed().isEmpty()
        || results.experiment().cases().size() > 1) {
      return Frontier.NONE;
    }
    RunConditions plain =
        results
            .experiment()
            .cells()
            .get(0)
            .with(ServiceKind.POLICY, policy.choice())
            .with(
                ServiceKind.INFERENCE,
                catalog.select(ServiceKind.INFERENCE, ServiceChoice.DEFAULT).choice());
    Optional<ArmResults> arm =
        results.cells().stream()
            .filter(cell -> cell.conditions().settings().equals(plain.settings()))
            .findFirst();
    List<String> risks =
        RISKS.stream()
            .filter(
                risk ->
                    arm.isEmpty() || Double.parseDouble(risk) != Double.parseDouble(usual.get()))
            .toList();

    ExperimentProtocol all = results.experiment().protocol();
    int runs = arm.isPresent() ? 1 : Math.min(RISK_RUNS, all.runs());
    Results few =
        runner.run(
            new Experiment(
                new ExperimentProtocol(all.title(), "", runs, all.seed(), LinkTracing.NONE),
                List.of(),
                List.of(List.of()),
                risks.stream().map(risk -> new Arm(risk, "", "")).toList(),
                risks.stream()
                    .map(risk -> plain.with(ServiceKind.POLICY, policy.choice().with(RISK, risk)))
                    .toList()));

    // The arm met all the draws, so it shows how far the first few are from typical: a ratio
    // estimator.
    ToDoubleFunction<Metric> ratio =
        metric ->
            arm.map(cell -> cell.values(RunStatistic.OVER_RUN, metric))
                .map(values -> StatUtils.mean(values) / StatUtils.mean(values, 0, runs))
                .filter(factor -> factor > 0.5 && factor < 2)
                .orElse(1.0);
    List<Frontier.Point> points = new ArrayList<>();
    arm.ifPresent(
        cell ->
            points.add(
                new Frontier.Point(
                    Double.parseDouble(usual.get()), cell.congested().mean(), cell.lost().mean())));
    for (ArmResults cell : few.cells()) {
      points.add(
          new Frontier.Point(
              Double.parseDouble(cell.arm().label()),
              Math.min(
                  100, cell.congested().mean() * ratio.applyAsDouble(plain.congestionMetric())),
              Math.min(100, cell.lost().mean() * ratio.applyAsDouble(Metric.UTILITY_GAP))));
    }
    points.sort(Comparator.comparingDouble(Frontier.Point::setting));
    return new Frontier(points);
  }
}
