package org.headroom.topology;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.headroom.api.Facts;
import org.headroom.api.Group;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.jspecify.annotations.Nullable;

/** Writes all that an observation holds as one line of a log. */
public final class RoundWriter {
  private static final JsonFactory JSON =
      JsonFactory.builder().disable(StreamWriteFeature.AUTO_CLOSE_TARGET).build();

  private final JsonGenerator json;
  private final Observation seen;
  private final Network network;

  /** Writes the value of one flow. */
  private interface FlowValue {
    void write(int flow) throws IOException;
  }

  private RoundWriter(JsonGenerator json, Observation seen) {
    this.json = json;
    this.seen = seen;
    network = seen.network();
  }

  /** The log will be read with the network {@code file}, so the line says how its own differs. */
  public static void write(long number, Observation seen, Network file, Writer out)
      throws IOException {
    try (JsonGenerator json = JSON.createGenerator(out)) {
      RoundWriter round = new RoundWriter(json, seen);
      json.writeStartObject();
      json.writeNumberField("format", RoundsJson.FORMAT);
      json.writeNumberField("round", number);
      round.reports();
      round.differences(file);
      if (seen.hasFacts()) {
        round.facts(IntStream.range(0, seen.rates().size()).mapToObj(seen::facts).toList());
      }
      round.object(
          "granted", flow -> seen.hasGrants(), flow -> json.writeNumber(seen.granted().get(flow)));
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private void reports() throws IOException {
    FlowValue rate = flow -> json.writeNumber(seen.rates().get(flow));
    object("rates", flows(this::reported), rate);
    list("congested", ids(flow -> seen.signal(flow) == Signal.CONGESTED));
    object("assumed", flow -> !reported(flow), rate);
  }

  private void differences(Network file) throws IOException {
    List<String> left = file.flowIds().stream().filter(id -> network.flow(id) < 0).toList();
    if (!left.isEmpty()) {
      list("left", left);
    }
    int[] filed = network.flowIds().stream().mapToInt(file::flow).toArray();
    object(
        "routes",
        flow -> filed[flow] < 0 || !route(network, flow).equals(route(file, filed[flow])),
        flow -> strings(route(network, flow)));
    object(
        "utilities",
        flow ->
            !network
                .utility(flow)
                .equals(filed[flow] < 0 ? Utility.log(1) : file.utility(filed[flow])),
        flow -> utility(network.utility(flow)));
  }

  private void utility(Utility utility) throws IOException {
    json.writeStartObject();
    json.writeNumberField("weight", utility.weight());
    if (utility.alpha() == Utility.MAX_MIN) {
      json.writeStringField("alpha", Utility.MAX_MIN_NAME);
    } else {
      json.writeNumberField("alpha", utility.alpha());
    }
    json.writeNumberField("min", utility.min());
    if (Double.isFinite(utility.max())) {
      json.writeNumberField("max", utility.max());
    }
    group(utility.group());
    json.writeEndObject();
  }

  private void group(@Nullable Group group) throws IOException {
    if (group != null) {
      json.writeObjectFieldStart("group");
      json.writeStringField("id", group.id());
      json.writeNumberField("weight", group.weight());
      group(group.parent());
      json.writeEndObject();
    }
  }

  private void facts(List<Facts> all) throws IOException {
    object(
        "sent",
        flow -> all.get(flow).sent().isPresent(),
        flow -> json.writeNumber(all.get(flow).sent().orElseThrow()));
    IntPredicate said = flow -> all.get(flow).backlogged().isPresent();
    IntPredicate hadMore = flow -> all.get(flow).backlogged().orElse(false);
    // A list would speak for the flows that said nothing, too.
    if (Arrays.equals(flows(said), flows(this::reported))) {
      list("backlogged", ids(hadMore));
    } else {
      object("backlogged", said, flow -> json.writeBoolean(hadMore.test(flow)));
    }
    List<String> certain = ids(flow -> all.get(flow).certain());
    if (!certain.isEmpty()) {
      list("certain", certain);
    }
    object(
        "limit",
        flow -> all.get(flow).limit().isPresent(),
        flow -> json.writeNumber(all.get(flow).limit().orElseThrow()));
    object(
        "lag",
        flow -> all.get(flow).lag().isPresent(),
        flow -> json.writeNumber(all.get(flow).lag().orElseThrow()));
    List<String> names =
        all.stream()
            .flatMap(facts -> facts.values().keySet().stream())
            .distinct()
            .sorted()
            .toList();
    if (!names.isEmpty()) {
      json.writeObjectFieldStart("values");
      for (String name : names) {
        object(
            name,
            flow -> all.get(flow).values().containsKey(name),
            flow -> json.writeNumber(all.get(flow).values().getOrDefault(name, 0.0)));
      }
      json.writeEndObject();
    }
  }

  private boolean reported(int flow) {
    return seen.signal(flow) != Signal.UNKNOWN;
  }

  private int[] flows(IntPredicate which) {
    return IntStream.range(0, network.flowCount()).filter(which).toArray();
  }

  private List<String> ids(IntPredicate which) {
    return IntStream.of(flows(which)).mapToObj(network.flowIds()::get).toList();
  }

  /** Writes nothing if no flow has a value. */
  private void object(String key, IntPredicate which, FlowValue value) throws IOException {
    int[] flows = flows(which);
    if (flows.length > 0) {
      object(key, flows, value);
    }
  }

  private void object(String key, int[] flows, FlowValue value) throws IOException {
    json.writeObjectFieldStart(key);
    for (int flow : flows) {
      json.writeFieldName(network.flowIds().get(flow));
      value.write(flow);
    }
    json.writeEndObject();
  }

  private void list(String key, List<String> ids) throws IOException {
    json.writeFieldName(key);
    strings(ids);
  }

  private void strings(List<String> ids) throws IOException {
    json.writeArray(ids.toArray(String[]::new), 0, ids.size());
  }

  static List<String> route(Network network, int flow) {
    Incidence routes = network.routes();
    return IntStream.range(routes.start(flow), routes.end(flow))
        .mapToObj(entry -> network.linkIds().get(routes.at(entry)))
        .toList();
  }
}
