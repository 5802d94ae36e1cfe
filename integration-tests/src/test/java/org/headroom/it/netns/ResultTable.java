package org.headroom.it.netns;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;

/**
 * A proof's measurements, a row for each phase. A row with targets says whether it {@code met}
 * them.
 */
final class ResultTable {
  private final String name;
  private final ArrayNode rows = JsonNodeFactory.instance.arrayNode();

  ResultTable(String name) {
    this.name = name;
  }

  ObjectNode row(String phase) {
    System.err.println(name + ": measured " + phase);
    return rows.addObject().put("phase", phase);
  }

  boolean allMet() {
    return rows.findValues("met").stream().allMatch(JsonNode::asBoolean);
  }

  String json() {
    return rows.toPrettyString();
  }

  /** The numbers and verdicts; lists are only in the JSON. */
  String text() {
    Set<String> columns = new LinkedHashSet<>();
    for (JsonNode row : rows) {
      row.properties().stream()
          .filter(cell -> cell.getValue().isNumber() || cell.getValue().isBoolean())
          .forEach(cell -> columns.add(cell.getKey()));
    }
    StringBuilder text = new StringBuilder("%-32s".formatted(name));
    columns.forEach(column -> text.append("   ").append(column));
    for (JsonNode row : rows) {
      text.append("%n%-32s".formatted(row.get("phase").asText()));
      for (String column : columns) {
        JsonNode cell = row.path(column);
        String value =
            cell.isDouble()
                ? String.format(Locale.ROOT, "%.1f", cell.asDouble())
                : cell.asText("-");
        text.append(" ".repeat(Math.max(1, column.length() + 3 - value.length()))).append(value);
      }
    }
    return text.append('\n').toString();
  }
}
