package org.headroom.experiment;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Values;
import org.headroom.common.AtomicFile;
import org.headroom.common.Spelling;
import org.headroom.simulation.Measure;

/** The results as tidy CSV. Each row starts with its case and its arm. */
final class CsvTables {
  static final List<String> NAMES =
      List.of("summary.csv", "runs.csv", "rounds.csv", "counts.csv", "links.csv", "flows.csv");

  /** What an axis may not be called, since a table has such a column already. */
  static final List<String> COLUMNS =
      List.of(
          "arm",
          "run",
          "runs",
          "seed",
          "seeds",
          "round",
          "step",
          "phase",
          "metric",
          "mean",
          "sd",
          "link",
          "capacity",
          "load");

  private final Results results;
  private final Experiment experiment;

  /** Settings that change from case to case along with an axis, such as flows with links. */
  private final List<String> companions;

  private final List<Measure> measures;

  CsvTables(Results results) {
    this.results = results;
    measures = ArmResults.measures(results.cells());
    experiment = results.experiment();

    companions =
        Arrays.stream(RunSetting.values())
            .map(RunSetting::toString)
            .filter(
                key ->
                    experiment.axes().stream()
                        .noneMatch(axis -> Spelling.match(axis, List.of(key)).isPresent()))
            .filter(
                key ->
                    experiment.cells().stream()
                            .map(cell -> cell.settings().getOrDefault(key, ""))
                            .distinct()
                            .count()
                        > 1)
            .toList();
  }

  Map<String, AtomicFile.Content> files() {
    Map<String, AtomicFile.Content> files = new LinkedHashMap<>();
    List<Consumer<CsvRows>> tables =
        List.of(this::summary, this::runs, this::rounds, this::counts, this::links, this::flows);
    IntStream.range(0, tables.size())
        .forEach(table -> files.put(NAMES.get(table), CsvRows.file(tables.get(table))));
    if (experiment.protocol().trace() == LinkTracing.NONE) {
      files.remove("links.csv");
    }
    if (results.runs().stream().allMatch(run -> run.flowRates().isEmpty())) {
      files.remove("flows.csv");
    }
    return files;
  }

  private void summary(CsvRows rows) {
    List<String> differences = List.of("difference", "differenceLow", "differenceHigh");
    rows.add(header(), "phase", "metric", "runs", "mean", "sd", "low", "high", differences);
    for (ArmResults cell : results.cells()) {
      ArmResults baseline = results.cell(cell.caseIndex(), 0);
      for (RunStatistic statistic : RunStatistic.values()) {
        for (Measure measure : ArmResults.measures(List.of(cell))) {
          SampleSummary own = cell.summary(statistic, measure);
          SampleSummary more = cell.minus(baseline, statistic, measure);
          rows.add(
              key(cell),
              statistic,
              measure,
              List.of(own.runs(), own.mean(), own.sd(), own.low(), own.high()),
              List.of(more.mean(), more.low(), more.high()));
        }
      }
    }
  }

  private void runs(CsvRows rows) {
    rows.add(header(), "run", "seed", "phase", measures);
    eachRun(
        (key, cell, run) -> {
          int from = cell.conditions().scoreFrom();
          for (RunStatistic phase : RunStatistic.values()) {
            rows.add(key, phase, measures.stream().map(each -> phase.of(run, from, each)).toList());
          }
        });
  }

  private void rounds(CsvRows rows) {
    rows.add(header(), "run", "seed", "round", "step", measures);
    eachRun(
        (key, cell, run) -> {
          int steps = cell.conditions().stepsPerRound();
          for (int round : IntStream.range(0, run.roundCount()).toArray()) {
            List<Double> numbers = measures.stream().map(each -> run.get(each, round)).toList();
            rows.add(key, round, (round + 1) * steps, numbers);
          }
        });
  }

  private void counts(CsvRows rows) {
    rows.add(header(), "run", "seed", "event", "count");
    eachRun(
        (key, cell, run) -> run.counts().forEach((event, times) -> rows.add(key, event, times)));
  }

  private void links(CsvRows rows) {
    List<RecordedSeries> names =
        results.runs().stream()
            .flatMap(run -> run.recordedByLink().keySet().stream())
            .distinct()
            .sorted()
            .map(RecordedSeries::new)
            .toList();
    rows.add(header(), "run", "seed", "round", "link", LinkFrame.NAMES, names);
    eachRun(
        (key, cell, run) -> {
          for (int round = 0; round < run.frames().size(); round++) {
            int when = round;
            List<Values> columns = run.frames().get(round).columns();
            for (int link = 0; link < run.links().size(); link++) {
              int at = link;
              rows.add(
                  key,
                  round,
                  run.links().get(link),
                  columns.stream().map(column -> column.get(at)).toList(),
                  names.stream().map(name -> run.get(name, when, at)).toList());
            }
          }
        });
  }

  private void flows(CsvRows rows) {
    rows.add(header(), "run", "seed", "round", "flow", "granted", "delivered", "optimal");
    eachRun(
        (key, cell, run) -> {
          for (FlowFrame frame : run.flowRates()) {
            for (int flow = 0; flow < frame.flows().size(); flow++) {
              int at = flow;
              List<Double> rates =
                  Stream.of(frame.granted(), frame.delivered(), frame.optimal())
                      .map(column -> column.get(at))
                      .toList();
              rows.add(key, frame.round(), frame.flows().get(flow), rates);
            }
          }
        });
  }

  private interface Visitor {
    void visit(List<?> key, ArmResults cell, RunResult run);
  }

  private void eachRun(Visitor visitor) {
    for (ArmResults cell : results.cells()) {
      for (int run = 0; run < cell.runs().size(); run++) {
        RunSpec spec = experiment.spec(cell, run);
        visitor.visit(List.of(key(cell), spec.run(), spec.seed()), cell, cell.runs().get(run));
      }
    }
  }

  private List<?> header() {
    return List.of(experiment.axes(), companions, "arm", "policy", "inference");
  }

  private List<?> key(ArmResults cell) {
    List<String> along =
        companions.stream().map(key -> cell.conditions().settings().getOrDefault(key, "")).toList();
    return List.of(
        experiment.cases().get(cell.caseIndex()),
        along,
        cell.arm().label(),
        cell.arm().policy(),
        cell.arm().inference());
  }
}
