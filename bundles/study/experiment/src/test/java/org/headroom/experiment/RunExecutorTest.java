package org.headroom.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.headroom.api.Values;
import org.headroom.registry.ServiceKind;
import org.headroom.simulation.Metric;
import org.headroom.simulation.RoundScores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunExecutorTest {
  private static final String SMALL =
      "runs: 2\ntrace: all\nsettings: {links: 8, flows: 40, hops: 2, steps: 200}\n";
  private static final String ONE_LINK =
      """
      {"format": 1, "links": [{"id": "a", "capacity": 100, "prior": {"mean": 80, "sd": 20}}],
       "flows": [{"id": "f", "route": ["a"]}]}
      """;

  @TempDir Path folder;

  @Test
  void armsMeetTheSameDrawsAndRunsOthers() throws Exception {
    List<ArmResults> cells =
        TestCatalog.run(TestCatalog.experiment(folder, SMALL + "arms: [greedy, random]"), 1)
            .cells();
    BiFunction<Integer, Integer, Values> truth =
        (arm, run) -> cells.get(arm).runs().get(run).frames().get(0).capacity();
    assertThat(truth.apply(0, 1)).isEqualTo(truth.apply(1, 1)).isNotEqualTo(truth.apply(0, 0));
    assertThat(rounds(cells.get(0).firstRun()))
        .hasSize(8)
        .isNotEqualTo(rounds(cells.get(1).firstRun()));
  }

  @Test
  void theThreadCountChangesNoBit() throws Exception {
    Experiment experiment =
        TestCatalog.experiment(
            folder, SMALL + "sweep: {simulator.away: [0, 0.3]}\narms: [greedy, random]");
    assertThat(TestCatalog.run(experiment, 3).runs())
        .isEqualTo(TestCatalog.run(experiment, 1).runs());
  }

  @Test
  void aSpecRunsWithoutItsFile() throws Exception {
    Path file = Files.writeString(folder.resolve("one.json"), ONE_LINK);
    RunSpec spec =
        TestCatalog.experiment(
                folder, "trace: all\nsettings: {network: one.json, steps: 100}\narms: [random]")
            .spec(0);
    RunResult here = new RunExecutor(TestCatalog.CATALOG).execute(spec);
    byte[] job = spec.toBytes();
    Files.delete(file);

    assertThat(new String(job, UTF_8)).doesNotContain(folder.toString());
    assertThat(
            RunResult.fromBytes(
                new RunExecutor(TestCatalog.CATALOG).execute(RunSpec.fromBytes(job)).toBytes()))
        .isEqualTo(here);
  }

  @Test
  void theOptimumFollowsACapacityThatSteps() throws Exception {
    Files.writeString(folder.resolve("one.json"), ONE_LINK);
    String yaml =
        "runs: 1\nsettings: {network: one.json, steps: 75, simulator.stepRound: 2, simulator.stepFactor: 0.5}\narms: [steady]";
    List<RoundScores> rounds =
        rounds(TestCatalog.run(TestCatalog.experiment(folder, yaml), 1).runs().get(0));
    assertThat(rounds)
        .extracting(scores -> Math.round(scores.get(Metric.E_USERS)))
        .containsExactly(20L, 20L, 60L);
    assertThat(rounds)
        .extracting(scores -> scores.get(Metric.OVERLOAD))
        .containsExactly(0.0, 0.0, 100.0);
  }

  @Test
  void aRoundScoresTheRatesInUseAndTheBeliefAfterThem() throws Exception {
    Files.writeString(folder.resolve("one.json"), ONE_LINK);
    String yaml = "runs: 1\nsettings: {network: one.json, steps: 25}\narms: [greedy]";
    RoundScores first =
        rounds(TestCatalog.run(TestCatalog.experiment(folder, yaml), 1).runs().get(0)).get(0);
    assertThat(first.get(Metric.E_USERS)).isCloseTo(20, within(1e-4));
    assertThat(first.get(Metric.E_LINKS)).isLessThan(15);
  }

  @Test
  void theOracleLearnsThoughEverySignalIsLost() throws Exception {
    String yaml =
        "runs: 2\nsettings: {links: 8, flows: 40, hops: 2, steps: 750, miss: 1}\narms: [random, oracle]";
    List<ArmResults> cells = TestCatalog.run(TestCatalog.experiment(folder, yaml), 1).cells();
    assertThat(cells.get(1).conditions().isOracle()).isTrue();
    assertThat(cells.get(1).summary(RunStatistic.FINAL, Metric.E_TIGHT).mean()).isLessThan(10);
    assertThat(cells.get(0).summary(RunStatistic.FINAL, Metric.E_TIGHT).mean()).isGreaterThan(50);
  }

  @Test
  void theControllerIsToldNothingOfTheSimulator() throws Exception {
    RunConditions conditions =
        TestCatalog.experiment(folder, "settings: {feedback: sparse}\narms: [greedy]")
            .cells()
            .get(0);
    assertThat(conditions.services().choices())
        .doesNotContainKey(ServiceKind.SIMULATOR)
        .containsKey(ServiceKind.POLICY);
  }

  private static List<RoundScores> rounds(RunResult run) {
    return IntStream.range(0, run.roundCount())
        .mapToObj(round -> RoundScores.of(metric -> run.get(metric, round)))
        .toList();
  }
}
