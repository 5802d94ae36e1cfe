package org.headroom.client;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JSON bodies of the routes for single flows. */
final class FlowMessages {
  private static final JsonFactory JSON = new JsonFactory();

  private FlowMessages() {}

  static String join(Flow flow) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      json.writeStartObject();
      boolean routed = !flow.route().isEmpty();
      if (routed) {
        json.writeFieldName("route");
        json.writeArray(flow.route().toArray(String[]::new), 0, flow.route().size());
      }
      if (routed || flow.weight() != 1) {
        json.writeNumberField("weight", flow.weight());
      }
      if (flow.alpha() == Double.POSITIVE_INFINITY) {
        json.writeStringField("alpha", "max-min");
      } else if (routed || flow.alpha() != 1) {
        json.writeNumberField("alpha", flow.alpha());
      }
      if (routed || flow.min() != 0) {
        json.writeNumberField("min", flow.min());
      }
      if (flow.max() != Double.POSITIVE_INFINITY) {
        json.writeNumberField("max", flow.max());
      }
      group(json, flow.group());
      json.writeEndObject();
    }
    return text.toString();
  }

  private static void group(JsonGenerator json, Flow.@Nullable Group group) throws IOException {
    if (group != null) {
      json.writeObjectFieldStart("group");
      json.writeStringField("id", group.id());
      json.writeNumberField("weight", group.weight());
      group(json, group.parent());
      json.writeEndObject();
    }
  }

  static String report(long round, Meter.Reading reading, double unit) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = JSON.createGenerator(text)) {
      json.writeStartObject();
      json.writeNumberField("round", round);
      json.writeNumberField("rate", reading.bitsPerSecond() / unit);
      json.writeBooleanField("congested", reading.congested());
      if (reading.sent().isPresent()) {
        json.writeNumberField("sent", reading.sent().getAsDouble() / unit);
      }
      if (reading.backlogged().isPresent()) {
        json.writeBooleanField("backlogged", reading.backlogged().get());
      }
      if (reading.certain()) {
        json.writeBooleanField("certain", true);
      }
      if (reading.limit().isPresent()) {
        json.writeNumberField("limit", reading.limit().getAsDouble() / unit);
      }
      if (!reading.values().isEmpty()) {
        json.writeObjectFieldStart("values");
        for (Map.Entry<String, Double> value : reading.values().entrySet()) {
          json.writeNumberField(value.getKey(), value.getValue());
        }
        json.writeEndObject();
      }
      json.writeEndObject();
    }
    return text.toString();
  }

  /** The top-level values of an answer, as text. */
  static Map<String, String> fields(String body) throws IOException {
    Map<String, String> fields = new HashMap<>();
    try (JsonParser json = JSON.createParser(body)) {
      json.nextToken();
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        json.nextToken();
        fields.put(name, json.getText());
        json.skipChildren();
      }
    }
    return fields;
  }

  static Grant grant(Map<String, String> answer) throws IOException {
    return new Grant(
        number(answer, "rate"),
        (long) number(answer, "round"),
        Duration.ofNanos((long) (1e9 * number(answer, "roundSeconds"))),
        Duration.ofNanos((long) (1e9 * number(answer, "closesIn"))));
  }

  static Duration lease(Map<String, String> answer) throws IOException {
    return answer.containsKey("leaseSeconds")
        ? Duration.ofNanos((long) (1e9 * number(answer, "leaseSeconds")))
        : Duration.ZERO;
  }

  private static double number(Map<String, String> answer, String name) throws IOException {
    try {
      double value = Double.parseDouble(answer.getOrDefault(name, ""));
      if (value >= 0 && Double.isFinite(value)) {
        return value;
      }
      throw new NumberFormatException(Double.toString(value));
    } catch (NumberFormatException e) {
      throw new IOException(
          "the answer has no usable '" + name + "'; is that a Headroom server?", e);
    }
  }
}
