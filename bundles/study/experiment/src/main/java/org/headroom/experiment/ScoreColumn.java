package org.headroom.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.headroom.registry.ServiceKind;
import org.headroom.simulation.ConditionMix;
import org.headroom.simulation.Metric;

/** A column of a table of arms, which is the same in a terminal and in a report. */
public record ScoreColumn(String title, Function<ArmResults, String> text) {
  private static final List<String> PARTS = List.of("as safety margin", "as cost of learning");

  /** The few columns that these results call for. Lower is better in each. */
  public static List<ScoreColumn> of(Results results) {
    List<ArmResults> cells = results.cells();

    List<ScoreColumn> columns = new ArrayList<>(List.of(of(Metric.UTILITY_GAP)));
    if (splitsLoss(results)) {
      columns.add(of(PARTS.get(0), results::safetyMargin));
      columns.add(of(PARTS.get(1), results::learningCost));
    }
    if (ArmResults.shown(cells).contains(Metric.HONEST_GAP)) {
      columns.add(of(Metric.HONEST_GAP));
    }
    cells.stream()
        .map(cell -> cell.conditions().congestionMetric())
        .distinct()
        .sorted()
        .forEach(metric -> columns.add(of(metric)));
    if (cells.stream().anyMatch(cell -> cell.conditions().isDrawn())) {
      columns.add(of("Worlds failed", cell -> DrawnWorld.failing(results.experiment(), cell)));
    }
    if (scoresMap(results.experiment())) {
      columns.addAll(List.of(of(Metric.PAIR_PRECISION), of(Metric.PAIR_RECALL)));
    }
    columns.add(of(Metric.E_TIGHT));
    return columns;
  }

  /** The means of what plugins recorded, to four digits, since their scale is not known. */
  public static List<ScoreColumn> recorded(Results results) {
    return ArmResults.recorded(results.cells()).stream()
        .map(series -> new ScoreColumn(series.title(), cell -> significant(cell, series)))
        .toList();
  }

  /** How to read the columns of {@link #of(Results)}. */
  public static String explanation(Results results) {
    Experiment experiment = results.experiment();
    int from = experiment.cells().get(0).scoreFrom();
    String shared = from == 0 ? "all rounds" : "the rounds from " + from + " on";
    String rounds =
        experiment.varies(RunConditions::scoreFrom) ? "each case's scored rounds" : shared;
    String pairs = ", except for the pairs of flows that are said to share a bottleneck";
    String margin =
        " The safety margin is what a controller that knew the capacities would lose to congest as few flows.";
    return "In percent; lower is better%s. Means over %s, and the capacity error at the end."
            .formatted(scoresMap(experiment) ? pairs : "", rounds)
        + (ArmResults.haveBottlenecks(results.cells())
            ? ""
            : " A dash means that no link on the map is a bottleneck.")
        + (splitsLoss(results) ? margin : "");
  }

  /** Whether a column of this title is a part of the utility lost. */
  public static boolean isPart(String title) {
    return PARTS.contains(title);
  }

  /** One decimal, and no sign on a zero; a dash where there is nothing to measure. */
  public static String format(double value) {
    String format = Math.abs(value) < 1e6 ? "%.1f" : "%.1e";
    return Double.isNaN(value)
        ? "-"
        : String.format(Locale.ROOT, format, Math.abs(value) < 0.05 ? 0 : value);
  }

  private static String significant(ArmResults cell, RecordedSeries series) {
    double value = cell.summary(RunStatistic.OVER_RUN, series).mean();
    return Double.isFinite(value) ? String.format(Locale.ROOT, "%.4g", value) : "-";
  }

  private static ScoreColumn of(Metric metric) {
    return of(metric.title(), cell -> cell.summary(metric).mean());
  }

  private static ScoreColumn of(String title, ToDoubleFunction<ArmResults> value) {
    return new ScoreColumn(title, cell -> format(value.applyAsDouble(cell)));
  }

  private static boolean scoresMap(Experiment experiment) {
    Stream<ConditionMix> mixes = experiment.cells().stream().flatMap(c -> c.parsedMix().stream());
    return experiment.varies(cell -> cell.settings().get(ServiceKind.MAPPER.toString()))
        || !mixes.allMatch(ConditionMix::hasTrueMap);
  }

  private static boolean splitsLoss(Results results) {
    return results.informed().points().size() > 1;
  }
}
