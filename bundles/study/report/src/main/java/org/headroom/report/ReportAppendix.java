package org.headroom.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.Results;
import org.headroom.simulation.Metric;

/** What a reader needs to check a report: definitions, settings, counters and software. */
final class ReportAppendix {
  private ReportAppendix() {}

  static void metrics(HtmlPage page) {
    page.table(
        "The metrics, all in percent. b is a link's true capacity, μ the mean of its belief, x a flow's rate and x* the optimum for b. A bottleneck is a link with a price at x*.",
        List.of("metric", "in JSON and CSV", "definition"),
        Metric.SHOWN.stream()
            .map(metric -> List.of(metric.title(), metric.toString(), metric.definition())));
  }

  static void settings(HtmlPage page, Results results) {
    Experiment experiment = results.experiment();
    Map<String, String> shared = new TreeMap<>(experiment.cells().get(0).settings());
    experiment.cells().forEach(cell -> shared.entrySet().retainAll(cell.settings().entrySet()));
    page.paragraph("All arms share: " + written(shared) + ".");
    List<List<String>> rows = new ArrayList<>();
    for (ArmResults cell : results.cells()) {
      Map<String, String> own = new TreeMap<>(cell.conditions().settings());
      own.keySet().removeAll(shared.keySet());
      String name = ArmStyles.name(cell) + ReportText.at(experiment.caseName(cell.caseIndex()));
      rows.add(List.of(name, written(own), written(ArmResults.counts(List.of(cell)))));
    }
    String caption =
        "What each arm ran, and what its services counted in all runs, such as updates that were skipped or clamped.";
    page.table(caption, List.of("arm", "own settings", "counted"), rows.stream());
  }

  static void software(HtmlPage page, Map<String, String> software) {
    String caption = "The version of each bundle, and a digest of its content.";
    Stream<List<String>> rows =
        software.entrySet().stream().map(entry -> List.of(entry.getKey(), entry.getValue()));
    page.fold("Software", false, () -> page.table(caption, List.of("name", "version"), rows));
  }

  private static String written(Map<String, ?> values) {
    StringJoiner text = new StringJoiner("; ").setEmptyValue("none");
    values.forEach((key, value) -> text.add(key + " " + value));
    return text.toString();
  }
}
