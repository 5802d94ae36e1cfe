package org.headroom.experiment;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.headroom.api.Values;
import org.headroom.topology.Input;

/** The stored forms of a run's spec and of its result. */
final class RunCodec {
  private RunCodec() {}

  static byte[] bytes(RunSpec spec) {
    return Json.object(
        false,
        json -> {
          json.writeNumberField("seed", spec.seed());
          json.writeBooleanField("traced", spec.traced());
          Json.texts(json, "settings", spec.conditions().settings());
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
    return Json.read(
        bytes,
        json -> {
          long seed = Json.field(json, "seed").getLongValue();
          boolean traced = Json.field(json, "traced").getBooleanValue();
          Map<String, String> settings =
              Json.map(Json.field(json, "settings"), JsonParser::getText);
          return new RunSpec(
              new Conditions(settings, Json.list(Json.field(json, "files"), RunCodec::file)),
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
    Json.texts(json, "links", result.links());
    json.writeArrayFieldStart("frames");
    for (Frame frame : result.frames()) {
      json.writeStartObject();
      for (int column = 0; column < Frame.NAMES.size(); column++) {
        write(Frame.NAMES.get(column), frame.columns().get(column).toArray(), json);
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  static RunResult result(JsonParser json) throws IOException {
    List<Values> metrics =
        columns(
            Json.field(json, "metrics"),
            Arrays.stream(Metric.values()).map(Metric::toString).toList());
    List<Scores> rounds =
        IntStream.range(0, metrics.get(0).size())
            .mapToObj(round -> scores(metrics, round))
            .toList();
    Map<String, Long> counts = Json.map(Json.field(json, "counts"), JsonParser::getLongValue);
    List<String> links = Json.list(Json.field(json, "links"), JsonParser::getText);
    return new RunResult(
        rounds, counts, links, Json.list(Json.field(json, "frames"), RunCodec::frame));
  }

  private static void write(String name, double[] numbers, JsonGenerator json) throws IOException {
    json.writeFieldName(name);
    json.writeArray(numbers, 0, numbers.length);
  }

  private static InputFile file(JsonParser json) throws IOException {
    String name = Json.field(json, "name").getText();
    InputFile file =
        new InputFile(name, new Input(name, Json.field(json, "content").getBinaryValue()));
    json.nextToken();
    return file;
  }

  private static Scores scores(List<Values> metrics, int round) {
    double[] m = metrics.stream().mapToDouble(values -> values.get(round)).toArray();
    return new Scores(m[0], m[1], m[2], m[3], m[4], m[5], m[6], m[7]);
  }

  private static Frame frame(JsonParser json) throws IOException {
    List<Values> c = columns(json, Frame.NAMES);
    return new Frame(c.get(0), c.get(1), c.get(2), c.get(3), c.get(4), c.get(5), c.get(6));
  }

  /** An object of equally long lists of numbers, under exactly these names. */
  private static List<Values> columns(JsonParser json, List<String> names) throws IOException {
    Map<String, List<Double>> lists =
        Json.map(json, list -> Json.list(list, number -> number.getValueAsDouble(Double.NaN)));
    if (!List.copyOf(lists.keySet()).equals(names)
        || lists.values().stream().map(List::size).distinct().count() != 1) {
      throw new IOException("the columns are not " + names);
    }
    return lists.values().stream().map(list -> Values.tabulate(list.size(), list::get)).toList();
  }
}
