package org.headroom.experiment;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.headroom.simulation.Metric;

/** The summary of an experiment: one entry in {@code arms} for each arm in each case. */
final class SummaryJson {
  private SummaryJson() {}

  static byte[] of(Results results) {
    Experiment experiment = results.experiment();
    return ExactJson.object(
        true,
        json -> {
          json.writeStringField("title", experiment.protocol().title());
          json.writeNumberField("runs", experiment.protocol().runs());
          json.writeNumberField("seed", experiment.protocol().seed());
          json.writeArrayFieldStart("arms");
          for (int caseIndex = 0; caseIndex < experiment.cases().size(); caseIndex++) {
            List<ArmResults> cells = results.cells(caseIndex);
            for (int arm = 0; arm < cells.size(); arm++) {
              json.writeStartObject();
              identify(experiment, cells.get(arm), json);
              measure(cells.get(arm), json);
              if (arm > 0) {
                compare(cells.get(arm), cells.get(0), json);
              }
              json.writeEndObject();
            }
          }
          json.writeEndArray();
        });
  }

  private static void identify(Experiment experiment, ArmResults armResults, JsonGenerator json)
      throws IOException {
    json.writeStringField("policy", armResults.arm().policy());
    json.writeStringField("inference", armResults.arm().inference());
    json.writeStringField("label", armResults.arm().label());
    json.writeBooleanField("reference", armResults.conditions().isOracle());
    json.writeObjectFieldStart("case");
    for (int axis = 0; axis < experiment.axes().size(); axis++) {
      json.writeStringField(
          experiment.axes().get(axis), experiment.cases().get(armResults.caseIndex()).get(axis));
    }
    json.writeEndObject();
    ExactJson.texts(json, "resolved", armResults.conditions().settings());
    json.writeNumberField("rounds", armResults.conditions().rounds());
  }

  private static void measure(ArmResults armResults, JsonGenerator json) throws IOException {
    for (RunStatistic statistic : RunStatistic.values()) {
      json.writeObjectFieldStart(statistic.toString());
      for (Metric metric : Metric.values()) {
        DoubleSummaryStatistics range =
            armResults.runs().stream()
                .mapToDouble(run -> statistic.of(run, metric))
                .summaryStatistics();
        start(metric, armResults.spread(statistic, metric), json);
        number("min", range.getMin(), json);
        number("max", range.getMax(), json);
        json.writeEndObject();
      }
      json.writeEndObject();
    }
    json.writeObjectFieldStart("counts");
    for (Map.Entry<String, Long> count : armResults.counts().entrySet()) {
      json.writeNumberField(count.getKey(), count.getValue());
    }
    json.writeEndObject();
  }

  private static void compare(ArmResults armResults, ArmResults baseline, JsonGenerator json)
      throws IOException {
    json.writeObjectFieldStart("difference");
    json.writeStringField("from", baseline.arm().label());
    for (RunStatistic statistic : RunStatistic.values()) {
      json.writeObjectFieldStart(statistic.toString());
      for (Metric metric : Metric.values()) {
        SampleSummary difference = armResults.less(baseline, statistic, metric);
        double margin = difference.margin();
        start(metric, difference, json);
        number("low", difference.mean() - margin, json);
        number("high", difference.mean() + margin, json);
        json.writeEndObject();
      }
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private static void start(Metric metric, SampleSummary summary, JsonGenerator json)
      throws IOException {
    json.writeObjectFieldStart(metric.toString());
    number("mean", summary.mean(), json);
    number("sd", summary.sd(), json);
  }

  /** JSON has no infinity, which is where the interval of a single run ends. */
  private static void number(String name, double value, JsonGenerator json) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(name, value);
    } else {
      json.writeNullField(name);
    }
  }
}
