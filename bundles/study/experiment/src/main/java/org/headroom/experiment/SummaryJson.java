package org.headroom.experiment;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.headroom.simulation.Metric;
import org.jspecify.annotations.Nullable;

/** The summary of an experiment: one entry in {@code arms} for each arm in each case. */
final class SummaryJson {
  private SummaryJson() {}

  static byte[] of(Results results) {
    Experiment experiment = results.experiment();
    ExperimentProtocol protocol = experiment.protocol();
    ObjectNode json = ExactJson.object().put("title", protocol.title());
    json.put("runs", protocol.runs()).put("seed", protocol.seed());
    ArrayNode arms = json.putArray("arms");
    for (ArmResults cell : results.cells()) {
      ObjectNode arm = arms.addObject();
      identify(experiment, cell, arm);
      measure(cell, arm);
      if (cell.conditions().isDrawn()) {
        arm.put("worldsFailed", DrawnWorld.failing(experiment, cell));
        arm.putPOJO("worlds", DrawnWorld.of(experiment, cell));
      }
      if (!results.informed().isEmpty()) {
        arm.putObject("loss")
            .put("safetyMargin", finite(results.safetyMargin(cell)))
            .put("learningCost", finite(results.learningCost(cell)));
      }
      ArmResults baseline = results.cell(cell.caseIndex(), 0);
      if (!cell.arm().equals(baseline.arm())) {
        compare(cell, baseline, arm.putObject("difference"));
      }
    }
    return ExactJson.indented(json.putPOJO("verdict", Verdict.of(results)));
  }

  private static void identify(Experiment experiment, ArmResults cell, ObjectNode json) {
    json.put("policy", cell.arm().policy())
        .put("inference", cell.arm().inference())
        .put("label", cell.arm().label())
        .put("reference", cell.conditions().isOracle());
    ObjectNode labels = json.putObject("case");
    for (int axis = 0; axis < experiment.axes().size(); axis++) {
      labels.put(experiment.axes().get(axis), experiment.cases().get(cell.caseIndex()).get(axis));
    }
    json.putPOJO("resolved", cell.conditions().settings())
        .put("rounds", cell.conditions().rounds())
        .put("scoreFrom", cell.conditions().scoreFrom());
  }

  private static void measure(ArmResults cell, ObjectNode json) {
    for (RunStatistic statistic : RunStatistic.values()) {
      ObjectNode metrics = json.putObject(statistic.toString());
      for (Metric metric : Metric.values()) {
        double[] values = cell.values(statistic, metric);
        moments(metrics, metric, SampleSummary.of(values))
            .put("min", finite(StatUtils.min(values)))
            .put("max", finite(StatUtils.max(values)));
      }
    }
    json.putPOJO("counts", ArmResults.counts(List.of(cell)));
    for (RecordedSeries series : ArmResults.recorded(List.of(cell))) {
      ObjectNode number = json.withObjectProperty("recorded").putObject(series.title());
      for (RunStatistic statistic : RunStatistic.values()) {
        moments(number, statistic, cell.summary(statistic, series));
      }
    }
  }

  private static void compare(ArmResults cell, ArmResults baseline, ObjectNode json) {
    json.put("from", baseline.arm().label());
    for (RunStatistic statistic : RunStatistic.values()) {
      ObjectNode metrics = json.putObject(statistic.toString());
      for (Metric metric : Metric.values()) {
        SampleSummary difference = cell.minus(baseline, statistic, metric);
        moments(metrics, metric, difference)
            .put("low", finite(difference.low()))
            .put("high", finite(difference.high()));
      }
    }
  }

  private static ObjectNode moments(ObjectNode json, Object key, SampleSummary summary) {
    return json.putObject(key.toString())
        .put("mean", finite(summary.mean()))
        .put("sd", finite(summary.sd()));
  }

  /** JSON has no infinity, which is where the interval of a single run ends. */
  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
