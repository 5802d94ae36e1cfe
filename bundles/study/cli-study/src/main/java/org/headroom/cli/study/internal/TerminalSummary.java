package org.headroom.cli.study.internal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.cli.Console;
import org.headroom.cli.TextTable;
import org.headroom.common.Plurals;
import org.headroom.experiment.Arm;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.DrawnWorld;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.ExperimentProtocol;
import org.headroom.experiment.Results;
import org.headroom.experiment.RunConditions;
import org.headroom.experiment.RunStatistic;
import org.headroom.experiment.SampleSummary;
import org.headroom.experiment.ScoreColumn;
import org.headroom.experiment.SweepShape;
import org.headroom.experiment.Verdict;
import org.headroom.simulation.Metric;

/** The results for a terminal. */
final class TerminalSummary {
  private static final int LINE = 96;
  private static final int HEADER_WIDTH = 11;

  private final Results results;
  private final Experiment experiment;
  private final SweepShape shape;
  private final List<ArmResults> rows;
  private final List<String> roles;
  private final PrintWriter out;

  private TerminalSummary(Results results, PrintWriter out) {
    this.results = results;
    this.out = out;
    experiment = results.experiment();
    shape = new SweepShape(results);
    rows = shape.rows();
    Stream<String> all = results.cells(0).stream().map(ArmResults::role);
    roles = all.filter(role -> !role.isEmpty()).distinct().toList();
  }

  static void print(Results results, Console console, boolean details) {
    if (console.json()) {
      console.out().print(results.toJson());
    } else {
      new TerminalSummary(results, console.out()).print(details);
    }
    console.out().flush();
  }

  private void print(boolean details) {
    ExperimentProtocol protocol = experiment.protocol();
    RunConditions first = experiment.cells().get(0);
    String what =
        experiment.axes().isEmpty()
            ? first.network() + "; " + Plurals.count(first.rounds(), "round")
            : protocol.title();
    paragraph(what + "; " + protocol.draws());
    table(ScoreColumn.of(results));
    out.println();
    roles.forEach(role -> out.println(mark(role) + " " + role));
    paragraph(ScoreColumn.explanation(results) + (details ? "" : " --details shows all metrics."));
    worstWorlds();
    List<ScoreColumn> recorded = ScoreColumn.recorded(results);
    if (!recorded.isEmpty()) {
      out.println("\nRecorded by the plugins, as means over the run:");
      table(recorded);
    }
    if (details) {
      details();
    }
    Verdict verdict = Verdict.of(results);
    for (String text :
        Stream.concat(Stream.of(verdict.text()), verdict.notes().stream()).toList()) {
      out.println();
      paragraph(text);
    }
  }

  private void worstWorlds() {
    List<List<String>> worst = DrawnWorld.worst(results);
    if (!worst.isEmpty()) {
      TextTable table = new TextTable(3, DrawnWorld.HEADER.toArray(String[]::new));
      worst.forEach(row -> table.row(row.toArray(String[]::new)));
      out.println();
      paragraph(DrawnWorld.caption(experiment.protocol()));
      out.println();
      table.print(out);
    }
  }

  private void details() {
    String unit = experiment.protocol().runs() > 1 ? "percent (sd over runs)" : "percent";
    for (RunStatistic statistic : RunStatistic.values()) {
      out.println(
          (statistic == RunStatistic.FINAL ? "\nLast round, " : "\nMean over the run, ") + unit);
      List<ScoreColumn> columns = new ArrayList<>();
      for (Metric metric : Metric.SHOWN) {
        String title = metric.title() + " [" + metric + "]";
        columns.add(new ScoreColumn(title, cell -> format(cell.summary(statistic, metric))));
      }
      table(columns);
    }
    out.println(
        "\nWhat the services counted in all runs, such as updates that they skipped or clamped:");
    for (Arm arm : experiment.arms()) {
      Map<String, Long> counts =
          ArmResults.counts(rows.stream().filter(cell -> cell.arm().equals(arm)).toList());
      StringJoiner counted = new StringJoiner(", ").setEmptyValue("nothing");
      counts.forEach((event, times) -> counted.add(event + " " + times));
      out.println(Console.printable("  " + arm.label() + ": " + counted));
    }
  }

  private void table(List<ScoreColumn> columns) {
    List<List<String>> header = new ArrayList<>();
    experiment.axes().forEach(axis -> header.add(new ArrayList<>(List.of(axis))));
    header.add(wrap("Arm", HEADER_WIDTH));
    header.add(wrap("Policy / inference", HEADER_WIDTH));
    int textColumns = header.size();
    columns.forEach(column -> header.add(wrap(column.title(), HEADER_WIDTH)));
    // Titles of several lines end on the same one.
    int height = header.stream().mapToInt(List::size).max().orElseThrow();
    header.forEach(lines -> lines.addAll(0, Collections.nCopies(height - lines.size(), "")));
    IntFunction<String[]> line = i -> header.stream().map(all -> all.get(i)).toArray(String[]::new);
    TextTable table = new TextTable(textColumns, line.apply(0));
    IntStream.range(1, height).mapToObj(line).forEach(table::row);
    for (ArmResults cell : rows) {
      String name = cell.arm().label() + (cell.role().isEmpty() ? "" : " " + mark(cell.role()));
      List<String> row = new ArrayList<>(shape.labels(cell));
      row.addAll(List.of(name, cell.method()));
      columns.forEach(column -> row.add(column.text().apply(cell)));
      table.row(row.toArray(String[]::new));
    }
    out.println();
    table.print(out);
  }

  private String mark(String role) {
    return "*".repeat(1 + roles.indexOf(role));
  }

  private void paragraph(String text) {
    wrap(Console.printable(text), LINE).forEach(out::println);
  }

  /** A word that is longer than the width stands alone. */
  private static List<String> wrap(String text, int width) {
    Matcher lines =
        Pattern.compile("(.{1," + width + "}|\\S+)(?: |$)", Pattern.DOTALL).matcher(text);
    return new ArrayList<>(lines.results().map(line -> line.group(1)).toList());
  }

  private static String format(SampleSummary summary) {
    String sd =
        String.format(Locale.ROOT, summary.sd() < 9.95 ? " (%.1f)" : " (%3.0f)", summary.sd());
    return ScoreColumn.format(summary.mean()) + (summary.runs() > 1 ? sd : "");
  }
}
