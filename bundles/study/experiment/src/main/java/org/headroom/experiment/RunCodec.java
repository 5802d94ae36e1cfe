package org.headroom.experiment;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.headroom.api.Values;
import org.headroom.simulation.Metric;
import org.headroom.simulation.RoundScores;
import org.headroom.topology.InputBytes;

/** The stored forms of a run's spec and of its result. */
final class RunCodec {
  private RunCodec() {}

  static byte[] bytes(RunSpec spec) {
    return ExactJson.object(
        false,
        json -> {
          json.writeNumberField("seed", spec.seed());
          json.writeBooleanField("traced", spec.traced());
          ExactJson.texts(json, "settings", spec.conditions().settings());
          json.writeArrayFieldStart("files");
          for (InputFile file : spec.conditions().files()) {
            json.writeStartObject();
            json.writeStringField("name", file.name());
            json.writeBinaryField("content", file.input().content());
            json.writeEndObject();
          }
          json.writeEndArray();
        });
  }

  static RunSpec spec(byte[] bytes) {
    return ExactJson.read(
        bytes,
        json -> {
          long seed = ExactJson.field(json, "seed").getLongValue();
          boolean traced = ExactJson.field(json, "traced").getBooleanValue();
          Map<String, String> settings =
              ExactJson.map(ExactJson.field(json, "settings"), JsonParser::getText);
          return new RunSpec(
              new RunConditions(
                  settings, ExactJson.list(ExactJson.field(json, "files"), RunCodec::file)),
              seed,
              traced);
        });
  }

  static void write(RunResult result, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("metrics");
    for (Metric metric : Metric.values()) {
      write(
          metric.toString(),
          result.rounds().stream().mapToDouble(scores -> scores.get(metric)).toArray(),
          json);
    }
    json.writeEndObject();
    json.writeObjectFieldStart("counts");
    for (Map.Entry<String, Long> count : result.counts().entrySet()) {
      json.writeNumberField(count.getKey(), count.getValue());
    }
    json.writeEndObject();
    ExactJson.texts(json, "links", result.links());
    json.writeArrayFieldStart("frames");
    for (LinkFrame frame : result.frames()) {
      json.writeStartObject();
      for (int column = 0; column < LinkFrame.NAMES.size(); column++) {
        write(LinkFrame.NAMES.get(column), frame.columns().get(column).toArray(), json);
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  static RunResult result(JsonParser json) throws IOException {
    List<Values> metrics =
        columns(
            ExactJson.field(json, "metrics"),
            Arrays.stream(Metric.values()).map(Metric::toString).toList());
    List<RoundScores> rounds =
        IntStream.range(0, metrics.get(0).size())
            .mapToObj(round -> scores(metrics, round))
            .toList();
    Map<String, Long> counts =
        ExactJson.map(ExactJson.field(json, "counts"), JsonParser::getLongValue);
    List<String> links = ExactJson.list(ExactJson.field(json, "links"), JsonParser::getText);
    return new RunResult(
        rounds, counts, links, ExactJson.list(ExactJson.field(json, "frames"), RunCodec::frame));
  }

  private static void write(String name, double[] numbers, JsonGenerator json) throws IOException {
    json.writeFieldName(name);
    json.writeArray(numbers, 0, numbers.length);
  }

  private static InputFile file(JsonParser json) throws IOException {
    String name = ExactJson.field(json, "name").getText();
    InputFile file =
        new InputFile(
            name, new InputBytes(name, ExactJson.field(json, "content").getBinaryValue()));
    json.nextToken();
    return file;
  }

  private static RoundScores scores(List<Values> metrics, int round) {
    double[] m = metrics.stream().mapToDouble(values -> values.get(round)).toArray();
    return new RoundScores(m[0], m[1], m[2], m[3], m[4], m[5], m[6], m[7]);
  }

  private static LinkFrame frame(JsonParser json) throws IOException {
    List<Values> c = columns(json, LinkFrame.NAMES);
    return new LinkFrame(c.get(0), c.get(1), c.get(2), c.get(3), c.get(4), c.get(5), c.get(6));
  }

  /** An object of equally long lists of numbers, under exactly these names. */
  private static List<Values> columns(JsonParser json, List<String> names) throws IOException {
    Map<String, List<Double>> lists =
        ExactJson.map(
            json, list -> ExactJson.list(list, number -> number.getValueAsDouble(Double.NaN)));
    if (!List.copyOf(lists.keySet()).equals(names)
        || lists.values().stream().map(List::size).distinct().count() != 1) {
      throw new IOException("the columns are not " + names);
    }
    return lists.values().stream().map(list -> Values.tabulate(list.size(), list::get)).toList();
  }
}
