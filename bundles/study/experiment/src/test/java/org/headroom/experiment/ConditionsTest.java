package org.headroom.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.headroom.api.BadInputException;
import org.headroom.controller.ControllerSetup;
import org.headroom.registry.ServiceKind;
import org.headroom.simulation.Metric;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs under conditions and on traces. The policy {@code steady} aims at a share of the priors. */
class ConditionsTest {
  private static final String TWO_FLOWS =
      """
      links: [{id: a, capacity: 100 Mbps, prior: {mean: 100 Mbps, sd: 20 Mbps}}]
      flows: [{id: f, route: [a]}, {id: g, route: [a]}]
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      steady                  | 12 | 60 | 150 | 30
      office,no-map           | 4  | 10 | 150 | 50
      outage,outageRounds=100 | 1  | 3  | 235 | 175
      """)
  void conditionsBringTheirNetworkAndTheirRounds(
      String mix, int links, int flows, int rounds, int from) throws IOException {
    RunConditions run = experiment("conditions: '" + mix + "'").cells().get(0);

    assertThat(
            List.of(
                run.whole(RunSetting.LINKS),
                run.whole(RunSetting.FLOWS),
                run.rounds(),
                run.scoreFrom()))
        .containsExactly(links, flows, rounds, from);
    assertThat(run.solverSteps()).isEqualTo(ControllerSetup.CONVERGE);
    assertThat(run.service(ServiceKind.SIMULATOR).name()).isEqualTo("queue");
  }

  /**
   * One flow wants 10 and the other could have 90. The literal interpreter hands nothing on, so
   * each is granted 50 and 1 − √(50/90) is lost.
   */
  @Test
  void theOptimumKnowsTheDemands() throws Exception {
    Files.writeString(folder.resolve("n.yaml"), TWO_FLOWS);

    assertThat(mean("network: n.yaml, conditions: modest, rounds: 32", Metric.UTILITY_GAP))
        .isCloseTo(100 * (1 - Math.sqrt(50.0 / 90)), within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"1.01, 0", "1.03, 100"})
  void overloadedStartsAt102Percent(double share, double overloaded) throws Exception {
    Files.writeString(folder.resolve("n.yaml"), TWO_FLOWS);

    assertThat(
            mean(
                "network: n.yaml, conditions: steady, rounds: 32, policy.share: " + share,
                Metric.OVERLOADED))
        .isEqualTo(overloaded);
  }

  /**
   * One flow is held at 10 by its demand, and the other loses 1 − 50/90. Either may be the liar.
   */
  @Test
  void theLossOfHonestFlowsLeavesTheLiarOut() throws Exception {
    Files.writeString(folder.resolve("n.yaml"), TWO_FLOWS);

    assertThat(
            Math.round(
                mean(
                    "network: n.yaml, conditions: 'modest,over-reports', rounds: 32",
                    Metric.HONEST_GAP)))
        .isIn(0L, 44L);
  }

  @Test
  void runsTakeTurnsAmongTraces() throws Exception {
    Files.writeString(folder.resolve("n.yaml"), TWO_FLOWS);
    Files.writeString(folder.resolve("slow"), "0 1\n1 1\n");
    Files.writeString(folder.resolve("fast"), "0 2\n1 2\n");
    String settings = "network: n.yaml, capacityTrace: 'slow,fast', rounds: 2, scoreFrom: 0";

    assertThat(capacities(settings, 0)).containsOnly(1e6);
    assertThat(capacities(settings, 1)).containsOnly(2e6);
  }

  /** Granting 1.3 times a prior that is a third off, the policy fails in many worlds. */
  @Test
  void drawnWorldsAreListedWorstFirstAndEachRunsAlone() throws Exception {
    String yaml =
        "arms: ['steady:share=1.3']\nsettings: {conditions: drawn, rounds: 40%s}\nruns: %s";
    Results all = TestCatalog.run(TestCatalog.experiment(folder, yaml.formatted("", 12)), 1);
    List<DrawnWorld> worlds = DrawnWorld.of(all.experiment(), all.cell(0, 0));
    DrawnWorld one = worlds.stream().filter(world -> world.run() == 7).findFirst().orElseThrow();
    Results alone =
        TestCatalog.run(TestCatalog.experiment(folder, yaml.formatted(", firstRun: 7", 1)), 1);

    assertThat(worlds)
        .hasSize(12)
        .allMatch(world -> world.failed() == (world.lost() > 15 || world.overloaded() > 25));
    assertThat(worlds).extracting(world -> !world.failed()).isSorted().contains(false);
    assertThat(DrawnWorld.of(alone.experiment(), alone.cell(0, 0))).containsExactly(one);
    assertThat(all.toJson()).contains("\"worldsFailed\"");
  }

  /** The nodes are listed as 2, 0, 1, and each flow is granted more than it wants. */
  @Test
  void matricesGiveEachPairOfNodesItsDemand() throws Exception {
    Files.writeString(folder.resolve("line.csv"), "source,target,capacity\n2,0,1000\n0,1,1000\n");
    Files.writeString(folder.resolve("m"), "0 1 2  4 0 8  16 32 0\n0,0,0,0,0,5,0,0,0\n");
    RunSpec spec =
        experiment("network: line.csv, trafficMatrices: m, demandScale: 2, rounds: 3, scoreFrom: 0")
            .spec(0);
    RunResult run = new RunExecutor(TestCatalog.CATALOG).execute(RunSpec.fromBytes(spec.toBytes()));

    assertThat(run.frames().stream().flatMapToDouble(frame -> frame.load().stream()).toArray())
        .containsExactly(new double[] {116, 90, 10, 10, 116, 90}, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      conditions: modst                        | 1         | did you mean 'modest'?
      conditions: 'steady,nois=1'              | 1         | did you mean 'noise'?
      conditions: 'low-guess,high-guess'       | 1         | contradict
      conditions: drawn, simulator: standard   | 1         | leave the simulator out
      trace: first                             | 1         | put it at the top of the file
      conditions: starlink                     | 1         | put starlink.txt in a folder
      conditions: idle, rounds: 50             | 1         | scoring starts at round 230
      conditions: modest, simulator: standard  | 1         | leave the simulator out
      capacityTrace: t, simulator: standard    | 1         | cannot replay traces
      capacityTrace: t                         | 5/3       | line 2: '3' is not a time
      capacityTrace: t                         | 0/0       | shows no capacity
      capacityTrace: t                         | 1 2/2 -1  | line 2: the rate is -1
      capacityTrace: t                         | 2 2/1 2   | line 2: the time goes back
      capacityTrace: t                         | 1e300     | more than 1000000 rounds
      capacityTrace: uplnk=t                   | 1         | uplink
      trafficMatrices: t                       | 1 2 3     | line 1: it has 3 numbers
      trafficMatrices: t                       | 1 2 3 4   | are for 2 nodes
      """)
  void aMistakeIsNamed(String settings, String file, String message) throws IOException {
    Files.writeString(folder.resolve("t"), file.replace('/', '\n'));

    assertThatThrownBy(() -> mean(settings, Metric.UTILITY_GAP))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private Experiment experiment(String settings) throws IOException {
    return TestCatalog.experiment(
        folder, "runs: 2\ntrace: all\narms: [steady]\nsettings: {" + settings + "}");
  }

  private double mean(String settings, Metric metric) throws Exception {
    return TestCatalog.run(experiment(settings), 1)
        .cell(0, 0)
        .values(RunStatistic.OVER_RUN, metric)[0];
  }

  private double[] capacities(String settings, int run) throws Exception {
    return new RunExecutor(TestCatalog.CATALOG)
        .execute(experiment(settings).spec(run)).frames().stream()
            .mapToDouble(frame -> frame.capacity().get(0))
            .toArray();
  }
}
