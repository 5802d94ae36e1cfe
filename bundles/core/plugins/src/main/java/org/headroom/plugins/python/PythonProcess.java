package org.headroom.plugins.python;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.service.Plan;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Situation;
import org.headroom.cli.Console;
import org.headroom.cli.JsonFields;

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
    send(
        new JsonFields()
            .put("file", file)
            .put("source", source)
            .put("seed", context.seed())
            .put("settings", context.settings()));
    receive();
  }

  @Override
  public Plan plan(Situation now) {
    try {
      send(situation(now));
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

  private static JsonFields situation(Situation now) {
    Network network = now.network();
    List<JsonFields> links = new ArrayList<>();
    for (int link = 0; link < network.linkCount(); link++) {
      links.add(
          new JsonFields()
              .put("id", network.linkIds().get(link))
              .put("mean", now.belief(link).mean())
              .put("sd", now.belief(link).sd())
              .put("load", now.allocation().loads().get(link))
              .put("price", now.allocation().prices().get(link))
              .put("attributes", network.linkAttributes(link)));
    }
    List<JsonFields> flows = new ArrayList<>();
    for (int flow = 0; flow < network.flowCount(); flow++) {
      flows.add(
          lastReport(now.knowledge().recent(), network.flowIds().get(flow))
              .put("route", network.routes().row(flow).boxed().toList())
              .put("weight", network.weight(flow))
              .put("rate", now.allocation().rates().get(flow))
              .put("attributes", network.flowAttributes(flow)));
    }
    return new JsonFields().put("round", now.round()).put("links", links).put("flows", flows);
  }

  private static JsonFields lastReport(List<Observation> recent, String id) {
    JsonFields fields = new JsonFields().put("id", id);
    Observation last = recent.isEmpty() ? null : recent.get(recent.size() - 1);
    int flow = last == null ? -1 : last.network().flow(id);
    return last == null || flow < 0 || last.signal(flow) == Signal.UNKNOWN
        ? fields.put("reported", null).put("congested", null).put("values", Map.of())
        : fields
            .put("reported", last.rates().get(flow))
            .put("congested", last.signal(flow) == Signal.CONGESTED)
            .put("values", last.facts(flow).values());
  }

  private void reply(double number) throws IOException {
    send(out -> out.writeNumber(number));
  }

  private void send(Console.Document line) throws IOException {
    line.write(json);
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
