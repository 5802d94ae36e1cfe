package org.headroom.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Values;
import org.headroom.simulation.Metric;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerdictTest {
  @TempDir Path folder;

  @Test
  void aSmallButSteadyLeadCountsBecauseRunsArePaired() {
    Verdict verdict =
        Verdict.of(
            List.of(cell("slow", 11, 5, 31.1, 5, 50.9, 5), cell("quick", 10, 5, 30, 5, 50, 5)));

    assertThat(verdict.best()).isEqualTo("quick");
    assertThat(verdict.text())
        .isEqualTo(
            "'quick' is best: it loses 30.0% of the utility and congests 5.0% of flows, and no other does better on either count.");
    assertThat(verdict.notes()).isEmpty();
  }

  @Test
  void floodingTheNetworkIsATradeAndNoWin() {
    Verdict verdict =
        Verdict.of(
            List.of(
                cell("flood", 0, 100, 0, 100),
                cell("careful", 8, 20, 8.2, 21),
                cell("poor", 20, 40, 21, 41)));

    assertThat(verdict.best()).isNull();
    assertThat(verdict.text())
        .contains(
            "'flood' loses less utility than 'careful' (0.0% against 8.1%), but congests more flows (100.0% against 20.5%)");
    assertThat(verdict.notes())
        .singleElement()
        .asString()
        .contains("'poor' is beaten by 'careful'");
  }

  /**
   * The differences have a mean of 1 and an sd of 2. By the noncentral t, a power of 0.8 needs 33.4
   * pairs.
   */
  @Test
  void aLeadWithinChanceSaysHowManyRunsWouldDo() {
    Verdict verdict =
        Verdict.of(List.of(cell("a", 10, 5, 10, 5, 10, 5), cell("b", 9, 5, 11, 5, 13, 5)));

    assertThat(verdict.best()).isNull();
    assertThat(verdict.text()).contains("cannot tell 'a' from 'b'", "about 34 runs");
  }

  @Test
  void aClearLeadOnOneCountIsNoWinWhileTheOtherMayBeWorse() {
    Verdict verdict = Verdict.of(List.of(cell("a", 1, 9, 1, 3), cell("b", 9, 5, 9, 5)));

    assertThat(verdict.best()).isNull();
    assertThat(verdict.text()).contains("cannot tell whether it congests more flows");
  }

  @Test
  void oneRunEqualArmsAndASingleArmHaveNoBest() {
    assertThat(Verdict.of(List.of(cell("a", 1, 1), cell("b", 90, 90))))
        .matches(
            verdict -> verdict.best() == null && verdict.text().contains("one run cannot tell"));
    assertThat(Verdict.of(List.of(cell("a", 1, 1, 2, 2), cell("b", 1, 1, 2, 2))))
        .matches(
            verdict -> verdict.best() == null && verdict.text().contains("too small to matter"));
    assertThat(Verdict.of(List.of(cell("a", 1, 1, 2, 2))).best()).isNull();
  }

  @Test
  void anArmThatGainsOnTheOptimumIsNotNamedBest() {
    Verdict verdict = Verdict.of(List.of(cell("a", -4431, 1, -4431, 1), cell("b", 9, 9, 9, 9)));

    assertThat(verdict.best()).isNull();
    assertThat(verdict.text()).contains("'a' gains 4431.0% on the optimum");
  }

  @Test
  void theOracleDoesNotCompete() {
    assertThat(
            Verdict.of(
                    List.of(
                        cell("x/oracle", 1, 1, 1, 1),
                        cell("a", 5, 5, 6, 6),
                        cell("b", 15, 15, 16, 16)))
                .best())
        .isEqualTo("a");
  }

  @Test
  void armsThatDifferInBothServicesAreSaidTo() {
    assertThat(Verdict.of(List.of(cell("greedy/ep", 9, 9), cell("mine/grid", 1, 1))).notes())
        .singleElement()
        .asString()
        .contains("greedy with ep; mine with grid");
    assertThat(Verdict.of(List.of(cell("greedy/ep", 9, 9), cell("greedy/grid", 1, 1))).notes())
        .isEmpty();
  }

  /** The prior is right, so a share of 0.5 or 0.7 never congests, and loses the rest. */
  @Test
  void aSweepNamesItsBestSettingAndListsABaselineOnce() throws Exception {
    Results results = run("sweep: {policy.share: [0.5, 0.7]}\narms: [steady, 'steady:share=0.6']");
    SweepShape shape = new SweepShape(results);

    assertThat(shape.rivals().get(0))
        .extracting(cell -> shape.labels(cell).get(0))
        .containsExactly("0.5", "any", "0.7");
    assertThat(Verdict.of(results).best()).isEqualTo("steady");
    assertThat(Verdict.of(results).notes())
        .containsExactly(
            "The best setting of 'steady' is policy.share 0.7, which loses 30.0% of the utility and congests 0.0% of flows.");
  }

  /** The differences have a mean of 1 and an sd of 2, and t is 4.303. */
  @Test
  void aSettingWhoseLeadIsChanceIsNotCalledBest() {
    TradeOff settings =
        new TradeOff(
            List.of(cell("a", 10, 5, 10, 5, 10, 5), cell("b", 9, 5, 11, 5, 13, 5)),
            cell -> cell.arm().label());

    assertThat(settings.clearlyLeast(Metric.UTILITY_GAP)).isEmpty();
    assertThat(settings.least(Metric.UTILITY_GAP))
        .isEqualTo(
            "a (10.0%), but its lead of 1.0 points over b may be chance (95% interval -4.0 to 6.0).");
  }

  @Test
  void aSweepOverSeveralAxesCountsItsComparisonsAndHasOneNoteOnSettings() throws Exception {
    Verdict verdict =
        Verdict.of(
            run(
                "sweep: {priorBias: [1, 0.9, 0.8], policy.share: [0.5, 0.7]}\narms: [steady, 'steady:share=0.6']"));

    assertThat(verdict.text())
        .isEqualTo(
            "The 6 cases make 3 comparisons, one for each value of priorBias. The best on both counts is 'steady' in 3 of them.");
    assertThat(verdict.notes())
        .singleElement()
        .asString()
        .contains(
            "utility lost goes to policy.share 0.7 in 3 of the 3",
            "none has a clear lead in flows congested");
  }

  @Test
  void thePapersPolicyIsCalledOptimalLearning() {
    assertThat(
            Verdict.of(List.of(cell("greedy", 9, 9, 9, 9), cell("mean-field", 1, 1, 1, 1))).text())
        .startsWith("'optimal learning' is best");
    assertThat(
            Verdict.of(
                    List.of(
                        cell("mean-field", 9, 9, 9, 9),
                        cell("a", 1, 5, 1, 5),
                        cell("b", 5, 1, 5, 1)))
                .notes())
        .singleElement()
        .asString()
        .startsWith("'optimal learning' is beaten by 'a'; 'b'.");
  }

  @Test
  void sharedPairsAreColumnsOnlyWithoutATrueMap() throws Exception {
    String yaml =
        "runs: 1\nsettings: {conditions: '%s', links: 2, flows: 4, hops: 1, rounds: 3, scoreFrom: 0}\narms: [steady]";
    Results hidden = TestCatalog.run(TestCatalog.experiment(folder, yaml.formatted("no-map")), 1);
    Results known = TestCatalog.run(TestCatalog.experiment(folder, yaml.formatted("steady")), 1);

    assertThat(ScoreColumn.of(hidden))
        .extracting(ScoreColumn::title)
        .contains("Shared pairs, precision", "Shared pairs, recall");
    assertThat(ScoreColumn.of(known)).noneMatch(column -> column.title().startsWith("Shared"));
  }

  @Test
  void theLatexTableKeepsNamesAsText() throws Exception {
    assertThat(
            LatexTable.of(
                run("arms: [{label: '[a_b] & 5% \\input{x}', policy: 'steady:share=0.6'}]")))
        .contains(
            "\\begin{tabular}{lrrr}",
            "{}[a\\_b] \\& 5\\% \\textbackslash{}input\\{x\\} & 40.0 & 0.0 & ");
  }

  /** At 90% of its capacity a link congests in 0.7% of rounds, and at 93% in 12%. */
  @Test
  void theLossIsSplitAtTheFrontierOfKnownCapacities() throws Exception {
    Results plain = run("arms: ['steady:share=0.6', 'steady:share=3']");
    List<Integer> progress = new ArrayList<>();
    Results results =
        plain.with(
            FrontierRuns.informed(
                plain.experiment(), new RunExecutor(TestCatalog.CATALOG), progress::add));

    assertThat(progress).containsExactly(0, 1, 2, 3, 4, 5);
    assertThat(results.safetyMargin(results.cell(0, 0))).isBetween(7.0, 14.0);
    assertThat(results.safetyMargin(results.cell(0, 0)) + results.learningCost(results.cell(0, 0)))
        .isCloseTo(40, within(1e-3));
    assertThat(results.safetyMargin(results.cell(0, 1))).isCloseTo(0, within(1e-3));
  }

  @Test
  void aFrontierIsTheLowerHullOfItsPoints() {
    Frontier hull =
        Frontier.lowerHull(
            Stream.of(new double[][] {{0, 30}, {0, 10}, {50, 7}, {10, 8}, {100, 0}, {100, 1}})
                .map(p -> new Frontier.Point(0, p[0], p[1]))
                .toList());

    assertThat(hull.points())
        .extracting(Frontier.Point::congested)
        .containsExactly(0.0, 10.0, 100.0);
    assertThat(hull.lostAt(55)).isEqualTo(4);
  }

  private Results run(String yaml) throws Exception {
    Files.writeString(
        folder.resolve("n.yaml"),
        "links: [{id: a, capacity: 100, prior: {mean: 100, sd: 9}}]\nflows: [{id: f, route: [a]}]");
    return TestCatalog.run(
        TestCatalog.experiment(folder, "runs: 5\nsettings: {network: n.yaml, rounds: 8}\n" + yaml),
        1);
  }

  /**
   * An arm {@code policy[/inference]}, with its utility lost and its flows congested, run by run.
   */
  private static ArmResults cell(String label, double... pairs) {
    List<String> services = List.of((label + "/ep").split("/"));
    return new ArmResults(
        0,
        0,
        new Arm(label, "", ""),
        new RunConditions(
            Map.of("policy", services.get(0), "inference", services.get(1)), List.of()),
        IntStream.range(0, pairs.length / 2)
            .mapToObj(
                run ->
                    new RunResult(
                        Map.of(
                            "utilityGap",
                            Values.of(pairs[2 * run]),
                            "exposed",
                            Values.of(pairs[2 * run + 1])),
                        Map.of(),
                        List.of(),
                        List.of(),
                        List.of(),
                        Map.of(),
                        Map.of()))
            .toList());
  }
}
