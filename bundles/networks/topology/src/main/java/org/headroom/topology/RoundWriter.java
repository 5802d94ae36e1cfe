package org.headroom.topology;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.headroom.api.Facts;
import org.headroom.api.Group;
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
      round.byFlow("granted", flow -> seen.hasGrants() ? seen.granted().get(flow) : null);
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private void reports() throws IOException {
    json.writeObjectFieldStart("rates");
    entries(flow -> reported(flow) ? seen.rates().get(flow) : null);
    field("congested", ids(flow -> seen.signal(flow) == Signal.CONGESTED));
    byFlow("assumed", flow -> reported(flow) ? null : seen.rates().get(flow));
  }

  private void differences(Network file) throws IOException {
    List<String> left = file.flowIds().stream().filter(id -> network.flow(id) < 0).toList();
    if (!left.isEmpty()) {
      field("left", left);
    }
    int[] filed = network.flowIds().stream().mapToInt(file::flow).toArray();
    byFlow("routes", flow -> unless(route(file, filed[flow]), route(network, flow)));
    byFlow("utilities", flow -> unless(utility(file, filed[flow]), network.utility(flow)));
  }

  private void facts(List<Facts> all) throws IOException {
    byFlow("sent", flow -> unless(Double.NaN, all.get(flow).sent().orElse(Double.NaN)));
    // A list would speak for the flows that said nothing, too.
    if (flows().allMatch(flow -> all.get(flow).backlogged().isPresent() == reported(flow))) {
      field("backlogged", ids(flow -> all.get(flow).backlogged().orElse(false)));
    } else {
      byFlow("backlogged", flow -> all.get(flow).backlogged().orElse(null));
    }
    if (all.stream().anyMatch(Facts::certain)) {
      field("certain", ids(flow -> all.get(flow).certain()));
    }
    byFlow("limit", flow -> unless(Double.NaN, all.get(flow).limit().orElse(Double.NaN)));
    byFlow("lag", flow -> unless(-1, all.get(flow).lag().orElse(-1)));
    Set<String> names = new TreeSet<>();
    all.forEach(facts -> names.addAll(facts.values().keySet()));
    if (!names.isEmpty()) {
      json.writeObjectFieldStart("values");
      for (String name : names) {
        byFlow(name, flow -> all.get(flow).values().get(name));
      }
      json.writeEndObject();
    }
  }

  private boolean reported(int flow) {
    return seen.signal(flow) != Signal.UNKNOWN;
  }

  private IntStream flows() {
    return IntStream.range(0, network.flowCount());
  }

  private List<String> ids(IntPredicate which) {
    return flows().filter(which).mapToObj(network.flowIds()::get).toList();
  }

  private static @Nullable Object unless(Object implied, Object value) {
    return value.equals(implied) ? null : value;
  }

  /** Writes nothing if all flows' values are null. */
  private void byFlow(String key, IntFunction<@Nullable Object> value) throws IOException {
    if (flows().anyMatch(flow -> value.apply(flow) != null)) {
      json.writeObjectFieldStart(key);
      entries(value);
    }
  }

  private void entries(IntFunction<@Nullable Object> value) throws IOException {
    for (int flow = 0; flow < network.flowCount(); flow++) {
      field(network.flowIds().get(flow), value.apply(flow));
    }
    json.writeEndObject();
  }

  /** Writes nothing for null. */
  private void field(String key, @Nullable Object value) throws IOException {
    if (value instanceof List<?> ids) {
      json.writeFieldName(key);
      json.writeArray(ids.toArray(String[]::new), 0, ids.size());
    } else if (value instanceof Utility utility) {
      json.writeObjectFieldStart(key);
      field("weight", utility.weight());
      field("alpha", utility.isMaxMin() ? Utility.MAX_MIN_NAME : utility.alpha());
      field("min", utility.min());
      field("max", unless(Double.POSITIVE_INFINITY, utility.max()));
      field("group", utility.group());
      json.writeEndObject();
    } else if (value instanceof Group group) {
      json.writeObjectFieldStart(key);
      field("id", group.id());
      field("weight", group.weight());
      field("group", group.parent());
      json.writeEndObject();
    } else if (value != null) {
      json.writeObjectField(key, value);
    }
  }

  /** None for the flow -1, which the network lacks. */
  static List<String> route(Network network, int flow) {
    return flow < 0
        ? List.of()
        : network.routes().row(flow).mapToObj(network.linkIds()::get).toList();
  }

  /** The default for the flow -1. */
  static Utility utility(Network network, int flow) {
    return flow < 0 ? Utility.log(1) : network.utility(flow);
  }
}
