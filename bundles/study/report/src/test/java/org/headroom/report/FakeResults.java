package org.headroom.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Values;
import org.headroom.common.AtomicFile;
import org.headroom.experiment.Arm;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.ExperimentProtocol;
import org.headroom.experiment.Frontier;
import org.headroom.experiment.LinkFrame;
import org.headroom.experiment.LinkTracing;
import org.headroom.experiment.Results;
import org.headroom.experiment.RunConditions;
import org.headroom.experiment.RunExecutor;
import org.headroom.experiment.RunResult;
import org.headroom.experiment.RunSpec;
import org.headroom.simulation.Metric;

/** Results with numbers of a test's choosing. */
final class FakeResults {
  private FakeResults() {}

  /**
   * An arm whose every metric has these values, run by run. A label of oracle makes a reference.
   */
  static ArmResults cell(String label, double... runs) {
    return new ArmResults(
        0,
        0,
        new Arm(label, label, "ep"),
        conditions(label, 4, 1),
        Arrays.stream(runs)
            .mapToObj(
                v ->
                    new RunResult(
                        metrics(1, metric -> v),
                        Map.of(),
                        List.of(),
                        List.of(),
                        List.of(),
                        Map.of(),
                        Map.of()))
            .toList());
  }

  /** The page and the SVG figures of a {@link #report}, by their names. */
  static Map<String, String> texts(String name, int links, int rounds, double scale)
      throws IOException {
    Map<String, String> texts = new TreeMap<>();
    report(name, links, rounds, scale, false)
        .forEach((file, bytes) -> texts.put(file, new String(bytes, UTF_8)));
    texts.keySet().removeIf(file -> file.endsWith(".pdf"));
    return texts;
  }

  /** Two arms and two traced runs on a random network. PDF files are empty unless asked for. */
  static Map<String, byte[]> report(String name, int links, int rounds, double scale, boolean pdf)
      throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    Supplier<Values> values = () -> Values.tabulate(links, link -> scale * random.nextDouble(1, 2));
    List<LinkFrame> frames =
        Stream.generate(
                () ->
                    new LinkFrame(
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
            metrics(
                rounds,
                metric -> metric == Metric.UTILITY_GAP ? -5 : metric == Metric.OVERLOAD ? 0 : 7),
            Map.of(name, 1L),
            ids,
            frames,
            List.of(),
            Map.of(
                name,
                Values.tabulate(rounds, round -> round % 2 == 0 ? -scale * round : Double.NaN),
                "constant",
                Values.tabulate(rounds, round -> scale)),
            Map.of(name, frames.stream().map(LinkFrame::load).toList()));
    RunConditions conditions = conditions("ep", links, rounds);
    Frontier informed =
        new Frontier(List.of(new Frontier.Point(0.9, 0, 10), new Frontier.Point(1, 100, 0)));
    Experiment experiment =
        new Experiment(
            new ExperimentProtocol(name, name, 2, 1, LinkTracing.ALL),
            List.of(),
            List.of(List.of()),
            List.of(new Arm(name, name, name), new Arm("other", "a", "b")),
            List.of(conditions, conditions));
    Results results = new Results(experiment, Collections.nCopies(4, run), informed);
    Map<String, AtomicFile.Content> report =
        new StudyReport(results, new RunExecutor(kind -> List.of()))
            .files(informed, Map.of(name, name));
    Map<String, byte[]> files = new TreeMap<>();
    for (Map.Entry<String, AtomicFile.Content> file : report.entrySet()) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      if (pdf || !file.getKey().endsWith(".pdf")) {
        file.getValue().write(bytes);
      }
      files.put(file.getKey().replace("figures/", ""), bytes.toByteArray());
    }
    return files;
  }

  private static Map<String, Values> metrics(int rounds, ToDoubleFunction<Metric> value) {
    return Stream.of(Metric.values())
        .collect(
            Collectors.toMap(
                Metric::toString,
                metric -> Values.tabulate(rounds, round -> value.applyAsDouble(metric))));
  }

  private static RunConditions conditions(String inference, int links, int rounds) {
    String spec =
        """
        {"format": 1, "seed": 1, "traced": false, "settings": {"policy": "greedy", "inference": "%s",
         "links": "%s", "flows": "20", "hops": "2", "steps": "%s"}, "files": []}""";
    return RunSpec.fromBytes(spec.formatted(inference, links, 25 * rounds).getBytes(UTF_8))
        .conditions();
  }
}
