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
import org.junit.jupiter.params.provider.ValueSource;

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
      Last Mile,noisy         | 12 | 60 | 150 | 30
      low-guess               | 1  | 3  | 150 | 0
      outage,modest           | 1  | 3  | 150 | 90
      modest,outage           | 12 | 60 | 150 | 90
      idle                    | 1  | 3  | 260 | 230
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
   * One flow wants 10 and the other could have 90. The controller keeps 0.5 free for the first to
   * wake, so 1 − √(89.5/90) is lost.
   */
  @Test
  void theOptimumKnowsTheDemands() throws Exception {
    Files.writeString(folder.resolve("n.yaml"), TWO_FLOWS);

    assertThat(mean("network: n.yaml, conditions: modest, rounds: 32", Metric.UTILITY_GAP))
        .isCloseTo(100 * (1 - Math.sqrt(89.5 / 90)), within(1e-3));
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

  /** Each is 12 kbit/s for two seconds, and then 36 for one. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1000\n2000\n2500\n3000\n3000\n",
        "0\t0.012\n1.0\t0.012\n2\t0.036",
        "\ufeffTime (s);Rate (kbps)\r\n5;12\r\n6,5;12\r\n7;36\r\n7,5;36\r\n",
        "0,12 kbps\n1,12 kbps\n2,36 kbps"
      })
  void aCapacityTraceIsAveragedOverRoundsAndRepeats(String trace) throws Exception {
    Files.writeString(folder.resolve("n.yaml"), TWO_FLOWS);
    Files.writeString(folder.resolve("t"), trace);

    assertThat(capacities("network: n.yaml, capacityTrace: a=t, rounds: 4, scoreFrom: 0", 0))
        .containsExactly(new double[] {12e3, 12e3, 36e3, 12e3}, within(1e-6));
  }

  @Test
  void runsTakeTurnsAmongTracesWhichAreScaledAndFloored() throws Exception {
    Files.writeString(folder.resolve("flat"), "1\n");
    Files.writeString(folder.resolve("gap"), "0 0\n1 2\n");
    String settings = "capacityTrace: 'flat,gap', rounds: 2, scoreFrom: 0";

    assertThat(capacities(settings, 0)[1]).isEqualTo(capacities(settings, 0)[0]);
    assertThat(capacities(settings, 1)[1] / capacities(settings, 1)[0])
        .isCloseTo(100, within(1e-9));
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
      conditions: starlink                     | 1         | put starlink.txt in a folder
      conditions: idle, rounds: 50             | 1         | scoring starts at round 230
      conditions: modest, simulator: standard  | 1         | there is no setting 'modest'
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
