package org.headroom.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Values;
import org.headroom.experiment.Arm;
import org.headroom.experiment.Cell;
import org.headroom.experiment.Conditions;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.Frame;
import org.headroom.experiment.Manifest;
import org.headroom.experiment.Protocol;
import org.headroom.experiment.Results;
import org.headroom.experiment.RunResult;
import org.headroom.experiment.RunSpec;
import org.headroom.experiment.Runs;
import org.headroom.experiment.Scores;
import org.headroom.experiment.Tracing;
import org.headroom.report.Report;

/** Results with numbers of a test's choosing. */
final class Invented {
  private Invented() {}

  /**
   * An arm whose every metric has these values, run by run. A label of oracle makes a reference.
   */
  static Cell cell(String label, double... runs) {
    return new Cell(
        0,
        new Arm(label, label, "ep"),
        conditions(label, 4, 1),
        Arrays.stream(runs)
            .mapToObj(
                v ->
                    new RunResult(
                        List.of(new Scores(v, v, v, v, v, v, v, v)),
                        Map.of(),
                        List.of(),
                        List.of()))
            .toList());
  }

  /** Two arms and two traced runs on a random network. */
  static Report report(String name, int links, int rounds, double scale) {
    SplittableRandom random = new SplittableRandom(1);
    Supplier<Values> values = () -> Values.tabulate(links, link -> scale * random.nextDouble(1, 2));
    List<Frame> frames =
        Stream.generate(
                () ->
                    new Frame(
                        values.get(),
                        values.get(),
                        values.get(),
                        values.get(),
                        values.get(),
                        values.get(),
                        values.get()))
            .limit(rounds)
            .toList();
    List<String> ids = IntStream.range(0, links).mapToObj(link -> name + link).toList();
    RunResult run =
        new RunResult(
            Collections.nCopies(rounds, new Scores(1, 2, 3, 4, -5, 0, 7, 8)),
            Map.of(name, 1L),
            ids,
            frames);
    Conditions conditions = conditions("ep", links, rounds);
    Experiment experiment =
        new Experiment(
            new Protocol(name, name, 2, 1, Tracing.ALL),
            List.of(),
            List.of(List.of()),
            List.of(new Arm(name, name, name), new Arm("other", "a", "b")),
            List.of(conditions, conditions));
    return Report.of(
        new Results(experiment, Collections.nCopies(4, run)),
        new Manifest(experiment, Map.of(name, name)),
        new Runs(kind -> List.of()));
  }

  private static Conditions conditions(String inference, int links, int rounds) {
    String spec =
        """
        {"format": 1, "seed": 1, "traced": false, "settings": {"policy": "greedy", "inference": "%s",
         "links": "%s", "flows": "20", "hops": "2", "steps": "%s"}, "files": []}""";
    return RunSpec.fromBytes(spec.formatted(inference, links, 25 * rounds).getBytes(UTF_8))
        .conditions();
  }
}
