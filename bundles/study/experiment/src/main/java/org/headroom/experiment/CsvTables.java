package org.headroom.experiment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
          "arm run runs seed seeds round step phase metric mean sd link capacity load".split(" "));

  private final Results results;
  private final Experiment experiment;

  /** Settings that change from case to case along with an axis, such as flows with links. */
  private final List<String> companions;

  private final List<Measure> measures;
  private final List<RecordedSeries> byLink;

  CsvTables(Results results) {
    this.results = results;
    measures = ArmResults.measures(results.cells());
    byLink = RecordedSeries.of(results.runs().stream().map(RunResult::recordedByLink));
    experiment = results.experiment();

    companions =
        Stream.of(RunSetting.values())
            .map(RunSetting::toString)
            .filter(key -> Spelling.match(key, experiment.axes()).isEmpty())
            .filter(key -> experiment.varies(cell -> cell.settings().get(key)))
            .toList();
  }

  Map<String, AtomicFile.Content> files() {
    Map<String, AtomicFile.Content> files = new LinkedHashMap<>();
    files.put("summary.csv", CsvRows.file(this::summary));
    files.put("runs.csv", table(List.of("phase", measures), this::runs));
    files.put("rounds.csv", table(List.of("round", "step", measures), this::rounds));
    files.put(
        "counts.csv",
        table(List.of("event", "count"), (rows, cell, run) -> run.counts().forEach(rows::add)));
    if (experiment.protocol().trace() != LinkTracing.NONE) {
      files.put("links.csv", table(List.of("round", "link", LinkFrame.NAMES, byLink), this::links));
    }
    if (results.runs().stream().anyMatch(run -> !run.flowRates().isEmpty())) {
      files.put("flows.csv", table(List.of("round", "flow", FlowFrame.NAMES), CsvTables::flows));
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
          List<?> moments = List.of(own.runs(), own.mean(), own.sd(), own.low(), own.high());
          rows.add(key(cell), statistic, measure, moments, more.mean(), more.low(), more.high());
        }
      }
    }
  }

  private void runs(CsvRows rows, RunConditions cell, RunResult run) {
    for (RunStatistic phase : RunStatistic.values()) {
      rows.add(phase, each(measure -> phase.of(run, cell.scoreFrom(), measure)));
    }
  }

  private void rounds(CsvRows rows, RunConditions cell, RunResult run) {
    int steps = cell.stepsPerRound();
    for (int round : IntStream.range(0, run.roundCount()).toArray()) {
      rows.add(round, (round + 1) * steps, each(measure -> run.get(measure, round)));
    }
  }

  private List<Double> each(Function<Measure, Double> value) {
    return measures.stream().map(value).toList();
  }

  private void links(CsvRows rows, RunConditions cell, RunResult run) {
    for (int round : IntStream.range(0, run.frames().size()).toArray()) {
      for (int link : IntStream.range(0, run.links().size()).toArray()) {
        List<Double> recorded = byLink.stream().map(name -> run.get(name, round, link)).toList();
        rows.add(round, run.links().get(link), run.frames().get(round).row(link), recorded);
      }
    }
  }

  private static void flows(CsvRows rows, RunConditions cell, RunResult run) {
    for (FlowFrame frame : run.flowRates()) {
      for (int flow = 0; flow < frame.flows().size(); flow++) {
        rows.add(frame.round(), frame.flows().get(flow), frame.row(flow));
      }
    }
  }

  private interface RunRows {
    void add(CsvRows rows, RunConditions cell, RunResult run);
  }

  /** A table with some rows for each run, which all start by naming it. */
  private AtomicFile.Content table(List<?> columns, RunRows own) {
    return CsvRows.file(
        rows -> {
          rows.add(header(), "run", "seed", columns);
          for (ArmResults cell : results.cells()) {
            for (int run = 0; run < cell.runs().size(); run++) {
              RunSpec spec = experiment.spec(cell.caseIndex(), cell.armIndex(), run);
              List<?> start = List.of(key(cell), spec.run(), spec.seed());
              CsvRows ofRun = fields -> rows.add(start, List.of(fields));
              own.add(ofRun, cell.conditions(), cell.runs().get(run));
            }
          }
        });
  }

  private List<?> header() {
    return List.of(experiment.axes(), companions, "arm", "policy", "inference");
  }

  private List<?> key(ArmResults cell) {
    List<String> along =
        companions.stream().map(key -> cell.conditions().settings().getOrDefault(key, "")).toList();
    List<String> labels = experiment.cases().get(cell.caseIndex());
    return List.of(labels, along, cell.arm().label(), cell.arm().policy(), cell.arm().inference());
  }
}
