package org.headroom.it.learning;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How soon the default pair follows a tight link that loses or gains 30%. */
class StepsIT {
  private static final int STEP_ROUND = 36;
  private static final int RUNS = 4;

  /** One link in one round. */
  private record Trace(double capacity, double mean, double load) {
    boolean isKnown() {
      return Math.abs(mean / capacity - 1) <= 0.05;
    }
  }

  @Test
  void followsALossAndAGain(@TempDir Path out) throws IOException {
    Path experiment = Headroom.ROOT.resolve("runtime/experiments/feedback-steps.yaml");
    Headroom.run("sweep", experiment, "--runs", RUNS, "--out", out).succeeded();
    List<String> table = Files.readAllLines(out.resolve("links.csv"));
    assertThat(afterStep(table, "0.7"))
        .hasSize(RUNS)
        .allSatisfy(
            rounds -> {
              assertThat(rounds.subList(0, 5)).anyMatch(round -> round.load() <= round.capacity());
              assertThat(rounds.subList(0, 15)).anyMatch(Trace::isKnown);
            });
    assertThat(afterStep(table, "1.3"))
        .hasSize(RUNS)
        .allSatisfy(rounds -> assertThat(rounds.subList(0, 40)).anyMatch(Trace::isKnown));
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
