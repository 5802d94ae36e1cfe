package org.headroom.topology.internal.format;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.headroom.api.BadInputException;
import org.headroom.topology.internal.text.Columns;
import org.headroom.topology.internal.text.Rates;
import org.headroom.topology.internal.text.Sheet;
import org.headroom.topology.internal.text.Text;
import org.headroom.topology.internal.text.Words;

/** A CSV with a row for each edge. Its nodes are those that the rows name. */
final class EdgeListReader {
  private static final String EXAMPLE = "source,target,capacity";
  private static final Columns COLUMNS =
      new Columns(
          EXAMPLE,
          "source src from u node1 nodea",
          "target dst dest destination to v node2 nodeb",
          "capacity bandwidth bw speed linkspeedraw",
          "weight metric cost",
          "id link edge linkid",
          "directed");
  private static final Columns HEADLESS = new Columns(EXAMPLE, "source", "target", "capacity");

  private EdgeListReader() {}

  static boolean hasHeader(Text text) {
    return Sheet.hasHeader(text, COLUMNS);
  }

  static boolean isHeadless(Text text) {
    return headless(text, note -> {}).isPresent();
  }

  static void read(Text text, GraphBuilder graph) {
    Sheet sheet;
    if (hasHeader(text)) {
      sheet = Sheet.open(text, COLUMNS, graph::note);
    } else {
      sheet = headless(text, graph::note).orElseThrow();
      graph.note(
          "there is no header row: the columns are read as source, target"
              + (sheet.has("capacity") ? ", capacity" : ""));
    }
    sheet.require("source", "target");
    Set<String> ids = new HashSet<>();
    sheet.forEachRow(
        row -> {
          if (row.has("id") && !ids.add(row.id("id"))) {
            throw new BadInputException(
                "two edges have the id " + Words.quote(row.id("id")) + "; give each its own");
          }
          graph.nodeIfNew(row.id("source"));
          graph.nodeIfNew(row.id("target"));
          boolean directed = row.has("directed") && Words.flag("'directed'", row.text("directed"));
          double capacity = row.has("capacity") ? row.rate("capacity", graph.rates()) : 0;
          double weight = row.has("weight") ? row.number("weight") : Double.NaN;
          graph.edge(
              new Edge(
                  row.text("id"),
                  row.id("source"),
                  row.id("target"),
                  directed,
                  capacity,
                  false,
                  weight,
                  row.line()));
        });
  }

  /** Any text splits into words, so the first row must look like an edge and not like a heading. */
  private static Optional<Sheet> headless(Text text, Consumer<String> notes) {
    return Sheet.headless(
        text,
        HEADLESS,
        cells -> {
          if (cells.size() < 2 || cells.stream().anyMatch(String::isEmpty)) {
            return false;
          }
          if (cells.size() == 3) {
            return Character.isDigit(cells.get(2).charAt(0));
          }
          List<String> words =
              text.head()
                  .lines()
                  .flatMap(line -> Arrays.stream(line.split("[,;|\t]", -1)))
                  .map(Words::trim)
                  .toList();
          return cells.stream().allMatch(Rates::isNumber)
              || cells.stream().anyMatch(cell -> Collections.frequency(words, cell) > 1);
        },
        notes);
  }
}
