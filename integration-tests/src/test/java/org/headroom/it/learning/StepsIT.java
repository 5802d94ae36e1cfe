package org.headroom.it.learning;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * How soon {@code grid} and {@code risk} follow a tight link that loses or gains 30%. The bounds
 * are the figures of docs/learning.md.
 */
@Tag("long")
class StepsIT {
  private static final int STEP_ROUND = 36;
  private static final String LOSS = "0.7";
  private static final String GAIN = "1.3";

  /** One link in one round. */
  private record Trace(double capacity, double mean, double load) {
    boolean isKnown() {
      return Math.abs(mean / capacity - 1) <= 0.05;
    }

    boolean isOverloaded() {
      return load > capacity;
    }
  }

  @TempDir private Path temp;

  @Test
  void twentyRunsGiveTheFiguresInTheDocs() throws IOException {
    List<String> table = sweep(20);
    requireWorstCases(table, 20);
    assertThat(medianRoundsUntilKnown(afterStep(table, LOSS))).isLessThanOrEqualTo(4);
    assertThat(medianRoundsUntilKnown(afterStep(table, GAIN))).isLessThanOrEqualTo(12);
  }

  private List<String> sweep(int runs) throws IOException {
    Path experiment =
        Files.writeString(
            temp.resolve("steps.yaml"),
            """
            trace: all
            settings: {steps: 1900, congestion: sigmoid, simulator.stepRound: %d}
            sweep: {simulator.stepFactor: [%s, %s]}
            arms: [{policy: risk, inference: grid}]
            """
                .formatted(STEP_ROUND, LOSS, GAIN));
    Headroom.run("sweep", experiment, "--runs", runs, "--out", temp.resolve("out")).succeeded();
    return Files.readAllLines(temp.resolve("out/links.csv"));
  }

  private static void requireWorstCases(List<String> table, int runs) {
    assertThat(afterStep(table, LOSS))
        .hasSize(runs)
        .allSatisfy(
            rounds -> {
              int overloaded = leading(rounds, Trace::isOverloaded);
              assertThat(overloaded).as("rounds of overload").isBetween(1, 3);
              assertThat(rounds.subList(overloaded, rounds.size()))
                  .as("later probes that overload")
                  .filteredOn(Trace::isOverloaded)
                  .hasSizeLessThanOrEqualTo(1);
              requireLearnt(rounds, 9);
            });
    assertThat(afterStep(table, GAIN))
        .hasSize(runs)
        .allSatisfy(rounds -> requireLearnt(rounds, 16));
  }

  private static void requireLearnt(List<Trace> rounds, int within) {
    assertThat(roundsUntilKnown(rounds)).as("rounds until within 5%").isLessThanOrEqualTo(within);
    assertThat(rounds.subList(16, 40))
        .as("rounds 17 to 40 that are within 5%")
        .filteredOn(Trace::isKnown)
        .hasSizeGreaterThanOrEqualTo(20);
  }

  private static double medianRoundsUntilKnown(List<List<Trace>> runs) {
    int[] sorted = runs.stream().mapToInt(StepsIT::roundsUntilKnown).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2.0;
  }

  /** A round's estimate follows its observation, so the round itself counts. */
  private static int roundsUntilKnown(List<Trace> rounds) {
    return leading(rounds, round -> !round.isKnown()) + 1;
  }

  private static int leading(List<Trace> rounds, Predicate<Trace> condition) {
    return (int) rounds.stream().takeWhile(condition).count();
  }

  /** For each run, the rounds of the link that stepped, from the step on. */
  private static List<List<Trace>> afterStep(List<String> table, String factor) {
    List<String> header = List.of(table.get(0).split(",", -1));
    Function<String[], Trace> parse =
        row ->
            new Trace(
                Double.parseDouble(row[header.indexOf("capacity")]),
                Double.parseDouble(row[header.indexOf("mean")]),
                Double.parseDouble(row[header.indexOf("load")]));
    return table.stream()
        .filter(line -> line.startsWith(factor + ","))
        .map(line -> line.split(",", -1))
        .collect(
            Collectors.groupingBy(
                row -> List.of(row[header.indexOf("run")], row[header.indexOf("link")]),
                Collectors.mapping(parse, Collectors.toList())))
        .values()
        .stream()
        .filter(link -> link.get(STEP_ROUND).capacity() != link.get(0).capacity())
        .map(link -> link.subList(STEP_ROUND, link.size()))
        .toList();
  }
}
