package org.headroom.cli.study.internal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.headroom.cli.Console;
import org.headroom.cli.TextTable;
import org.headroom.experiment.Arm;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.ExperimentProtocol;
import org.headroom.experiment.Results;
import org.headroom.experiment.RunStatistic;
import org.headroom.experiment.SampleSummary;
import org.headroom.registry.ServiceKind;
import org.headroom.simulation.Metric;

/** The results for a terminal. */
final class TerminalSummary {
  /** The rate error flatters a policy that overloads, so its two checks stand next to it. */
  private static final List<Metric> COLUMNS =
      List.of(
          Metric.E_LINKS,
          Metric.E_TIGHT,
          Metric.E_PLAN,
          Metric.E_USERS,
          Metric.OVERLOAD,
          Metric.EXPOSED,
          Metric.UTILITY_GAP,
          Metric.OVERLOADED,
          Metric.HONEST_GAP,
          Metric.COVERAGE);

  private TerminalSummary() {}

  static void print(Results results, Console console) {
    PrintWriter out = console.out();
    if (console.json()) {
      out.print(results.toJson());
      out.flush();
      return;
    }
    Experiment experiment = results.experiment();
    ExperimentProtocol protocol = experiment.protocol();
    String what =
        experiment.axes().isEmpty()
            ? experiment.cells().get(0).network()
                + "; "
                + experiment.cells().get(0).rounds()
                + " rounds"
            : protocol.title();
    out.println(
        Console.printable(
            "%s; %s run%s from seed %s"
                .formatted(
                    what, protocol.runs(), protocol.runs() == 1 ? "" : "s", protocol.seed())));
    String unit = protocol.runs() > 1 ? "percent (sd over runs)" : "percent";
    out.println("\nLast round, " + unit);
    table(results, RunStatistic.FINAL).print(out);
    out.println("\nMean of all rounds, " + unit);
    table(results, RunStatistic.OVER_RUN).print(out);
    out.println();
    for (int arm = 0; arm < experiment.arms().size(); arm++) {
      describe(results, arm, out);
    }
    out.flush();
  }

  private static TextTable table(Results results, RunStatistic statistic) {
    Experiment experiment = results.experiment();
    Stream<String> header =
        Stream.of(
                experiment.axes().stream(),
                Stream.of("policy / inference"),
                COLUMNS.stream().map(Metric::toString))
            .flatMap(words -> words);
    TextTable table = new TextTable(experiment.axes().size() + 1, header.toArray(String[]::new));
    for (ArmResults cell : results.cells()) {
      List<String> row = new ArrayList<>(experiment.cases().get(cell.caseIndex()));
      row.add(name(cell.arm()));
      COLUMNS.forEach(metric -> row.add(format(cell.summary(statistic, metric))));
      table.row(row.toArray(String[]::new));
    }
    return table;
  }

  private static String name(Arm arm) {
    return arm.label().equals(arm.policy()) ? arm.policy() + " / " + arm.inference() : arm.label();
  }

  private static String format(SampleSummary summary) {
    String sd =
        String.format(Locale.ROOT, summary.sd() < 9.95 ? " (%.1f)" : " (%3.0f)", summary.sd());
    return String.format(Locale.ROOT, "%.1f", summary.mean()) + (summary.runs() > 1 ? sd : "");
  }

  /** What an arm resolved to, and what its services skipped, clamped or otherwise counted. */
  private static void describe(Results results, int arm, PrintWriter out) {
    ArmResults first = results.cell(0, arm);
    List<String> facts = new ArrayList<>();
    String policy = first.conditions().service(ServiceKind.POLICY).name();
    String inference = first.conditions().service(ServiceKind.INFERENCE).name();
    if (!first.arm().policy().startsWith(policy)
        || !first.arm().inference().startsWith(inference)) {
      facts.add("runs " + policy + " / " + inference);
    }
    if (first.conditions().isOracle()) {
      facts.add("a reference that is shown each link's state, which no real network tells");
    }
    int cases = results.experiment().cases().size();
    Map<String, Long> counts = new TreeMap<>();
    for (int caseIndex = 0; caseIndex < cases; caseIndex++) {
      results
          .cell(caseIndex, arm)
          .counts()
          .forEach((event, times) -> counts.merge(event, times, Long::sum));
    }
    StringJoiner counted =
        new StringJoiner(", ", "counted in all runs: ", "")
            .setEmptyValue("nothing skipped or clamped");
    counts.forEach((event, times) -> counted.add(event + " " + times));
    facts.add(counted.toString());
    out.println(Console.printable(name(first.arm()) + ": " + String.join("; ", facts)));
  }
}
