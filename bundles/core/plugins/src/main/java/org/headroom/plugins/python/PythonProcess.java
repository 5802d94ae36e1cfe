package org.headroom.plugins.python;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.headroom.api.Facts;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.service.Plan;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Situation;
import org.jspecify.annotations.Nullable;

/** One instance of a Python policy: an interpreter of its own, in which runner.py answers. */
final class PythonProcess implements Policy {
  private final Context context;
  private final JsonGenerator json;
  private final BufferedReader answers;

  private record Answer(String word, Values numbers, String text) {}

  PythonProcess(Context context, String file, String source) throws IOException {
    this.context = context;
    URL runner = requireNonNull(PythonProcess.class.getResource("runner.py"));
    ProcessBuilder command = new ProcessBuilder("python3", "-u", "-c", text(runner));
    // Sets then keep their order from run to run, and nothing is imported from the working folder.
    command.environment().putAll(Map.of("PYTHONHASHSEED", "0", "PYTHONSAFEPATH", "1"));
    Process process = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    context.onClose(process::destroyForcibly);
    answers = process.inputReader(UTF_8);
    json = new JsonFactory().createGenerator(process.getOutputStream());
    json.writeStartObject();
    json.writeStringField("file", file);
    json.writeStringField("source", source);
    json.writeNumberField("seed", context.seed());
    write("settings", context.settings());
    json.writeEndObject();
    send();
    receive();
  }

  @Override
  public Plan plan(Situation now) {
    try {
      write(now);
      send();
      while (true) {
        Answer answer = receive();
        Values given = answer.numbers();
        switch (answer.word()) {
          case "capacities" -> {
            return new Plan.Capacities(given);
          }
          case "rates" -> {
            return new Plan.Rates(given);
          }
          case "loadAtRisk" -> reply(now.loadAtRisk((int) given.get(0), given.get(1)));
          case "quantile" -> reply(now.belief((int) given.get(0)).quantile(given.get(1)));
          default -> {
            if (given.size() == 1) {
              context.record(answer.text(), given.get(0));
            } else {
              context.record(answer.text(), (int) given.get(1), given.get(0));
            }
          }
        }
      }
    } catch (IOException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  private void write(Situation now) throws IOException {
    Network network = now.network();
    json.writeStartObject();
    json.writeNumberField("round", now.round());
    json.writeArrayFieldStart("links");
    for (int link = 0; link < network.linkCount(); link++) {
      json.writeStartObject();
      json.writeStringField("id", network.linkIds().get(link));
      json.writeNumberField("mean", now.belief(link).mean());
      json.writeNumberField("sd", now.belief(link).sd());
      json.writeNumberField("load", now.allocation().loads().get(link));
      write("attributes", network.linkAttributes(link));
      json.writeNumberField("price", now.allocation().prices().get(link));
      json.writeEndObject();
    }
    json.writeEndArray();
    List<Observation> recent = now.knowledge().recent();
    json.writeArrayFieldStart("flows");
    for (int flow = 0; flow < network.flowCount(); flow++) {
      json.writeStartObject();
      json.writeStringField("id", network.flowIds().get(flow));
      Incidence routes = network.routes();
      int[] route = IntStream.range(routes.start(flow), routes.end(flow)).map(routes::at).toArray();
      json.writeFieldName("route");
      json.writeArray(route, 0, route.length);
      write("attributes", network.flowAttributes(flow));
      json.writeNumberField("weight", network.weight(flow));
      json.writeNumberField("rate", now.allocation().rates().get(flow));
      writeReport(
          recent.isEmpty() ? null : recent.get(recent.size() - 1), network.flowIds().get(flow));
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void writeReport(@Nullable Observation last, String id) throws IOException {
    int flow = last == null ? -1 : last.network().flow(id);
    if (last == null || flow < 0 || last.signal(flow) == Signal.UNKNOWN) {
      json.writeNullField("reported");
      json.writeNullField("congested");
      write("values", Facts.NONE.values());
    } else {
      json.writeNumberField("reported", last.rates().get(flow));
      json.writeBooleanField("congested", last.signal(flow) == Signal.CONGESTED);
      write("values", last.facts(flow).values());
    }
  }

  private void write(String name, Map<String, ?> fields) throws IOException {
    json.writeObjectFieldStart(name);
    for (Map.Entry<String, ?> field : fields.entrySet()) {
      json.writePOJOField(field.getKey(), field.getValue());
    }
    json.writeEndObject();
  }

  private void reply(double number) throws IOException {
    json.writeNumber(number);
    send();
  }

  private void send() throws IOException {
    json.writeRaw('\n');
    json.flush();
  }

  private Answer receive() throws IOException {
    String line = answers.readLine();
    if (line == null) {
      throw new IOException("python3 ended without an answer");
    }
    String[] parts = line.split("\t", 3);
    if (parts[0].equals("error")) {
      throw new IOException(parts[2]);
    }
    double[] numbers =
        Arrays.stream(parts[1].split(" "))
            .filter(number -> !number.isEmpty())
            .mapToDouble(Double::parseDouble)
            .toArray();
    return new Answer(parts[0], Values.of(numbers), parts[2]);
  }

  static String text(URL file) throws IOException {
    try (InputStream in = file.openStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
