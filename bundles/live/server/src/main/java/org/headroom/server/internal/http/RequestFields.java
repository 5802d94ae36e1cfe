package org.headroom.server.internal.http;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.headroom.api.BadInputException;
import org.headroom.api.Group;
import org.headroom.api.SharingRules;
import org.headroom.api.Utility;
import org.headroom.common.Spelling;
import org.headroom.text.Ids;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.ValueNames;

/**
 * A small request body. A field of the wrong type or an unknown name is refused, never guessed at.
 */
final class RequestFields {
  /** Far above any real rate, and low enough that sums of rates stay finite. */
  static final double MAX_RATE = 1e30;

  static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private final JsonNode object;

  private RequestFields(JsonNode parsed, List<String> known) {
    object = parsed.isMissingNode() ? MAPPER.createObjectNode() : parsed;
    if (!object.isObject()) {
      throw new BadInputException("the body is not a JSON object; send one with " + known);
    }
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      String name = field.getKey();
      if (!known.contains(name)) {
        throw new BadInputException(
            "the body has the unknown field '" + name + "'; " + Spelling.advice(name, known));
      }
    }
  }

  static RequestFields parse(byte[] body, List<String> known) {
    try {
      return new RequestFields(MAPPER.readTree(body), known);
    } catch (IOException e) {
      String cause =
          e instanceof JsonProcessingException json ? json.getOriginalMessage() : e.getMessage();
      throw new BadInputException(
          "the body is not JSON (%s); send an object with %s".formatted(cause, known), e);
    }
  }

  boolean has(String name) {
    return object.hasNonNull(name);
  }

  String text(String name) {
    return field(name, JsonNode::isTextual, "text").textValue();
  }

  boolean flag(String name) {
    return field(name, JsonNode::isBoolean, "true or false").booleanValue();
  }

  double number(String name) {
    return field(name, JsonNode::isNumber, "a number").doubleValue();
  }

  /** A finite number, or the word for max-min fairness. */
  double alpha(String name) {
    if (object.path(name).asText().strip().equalsIgnoreCase(Utility.MAX_MIN_NAME)) {
      return Utility.MAX_MIN;
    }
    Predicate<JsonNode> finite = node -> node.isNumber() && Double.isFinite(node.doubleValue());
    return field(name, finite, "a finite number, or \"max-min\"").doubleValue();
  }

  long count(String name) {
    Predicate<JsonNode> whole = node -> node.canConvertToExactIntegral() && node.canConvertToLong();
    return field(name, whole.and(node -> node.longValue() >= 0), "a whole number of 0 or more")
        .longValue();
  }

  double rate(String name, boolean units) {
    JsonNode node = field(name, given -> given.isNumber() || given.isTextual(), "a rate");
    double rate =
        node.isNumber() ? node.doubleValue() : NetworkFile.rate(name, node.textValue(), units);
    return BadInputException.requireBetween(name, rate, 0, MAX_RATE);
  }

  OptionalDouble optionalRate(String name, boolean units) {
    return has(name) ? OptionalDouble.of(rate(name, units)) : OptionalDouble.empty();
  }

  List<String> ids(String name) {
    Predicate<JsonNode> isId = id -> id.isTextual() || id.isIntegralNumber();
    return field(name, node -> node.isArray() && node.valueStream().allMatch(isId), "a list of ids")
        .valueStream()
        .map(id -> Ids.require(id.asText()))
        .toList();
  }

  /** The id of a declared group, or an object that describes any group as a file would. */
  Group group(SharingRules rules) {
    JsonNode given = field("group", node -> node.isTextual() || node.isObject(), "a group's id");
    if (given.isObject()) {
      RequestFields own = new RequestFields(given, List.of("id", "weight", "group"));
      return new Group(
          Ids.require(own.text("id")),
          own.has("weight") ? own.number("weight") : 1,
          own.has("group") ? own.group(rules) : null);
    }
    Group declared = rules.groups().get(Ids.require(given.textValue()));
    if (declared == null) {
      throw new BadInputException(
          "the network file has no group %s; add it there, or send {\"id\": %s, \"weight\": 1}"
              .formatted(given, given));
    }
    return declared;
  }

  Map<String, Double> values(String name) {
    Predicate<JsonNode> fits =
        node -> node.isObject() && node.valueStream().allMatch(JsonNode::isNumber);
    ValueNames names = new ValueNames();
    return field(name, fits, "named numbers, as in {\"marked\": 0.2}")
        .propertyStream()
        .collect(
            toMap(value -> names.add(value.getKey()), value -> value.getValue().doubleValue()));
  }

  private JsonNode field(String name, Predicate<JsonNode> fits, String wanted) {
    JsonNode node = object.path(name);
    if (!fits.test(node)) {
      throw new BadInputException(
          "'%s' is %s; give %s".formatted(name, has(name) ? node : "missing", wanted));
    }
    return node;
  }
}
