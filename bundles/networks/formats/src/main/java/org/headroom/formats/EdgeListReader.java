package org.headroom.formats;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.headroom.text.CsvColumns;
import org.headroom.text.CsvTable;
import org.headroom.text.DecodedText;
import org.headroom.text.Flags;
import org.headroom.text.IdIndex;
import org.headroom.text.Ids;
import org.headroom.text.RateParser;

/** A CSV with a row for each edge. Its nodes are those that the rows name. */
final class EdgeListReader {
  private static final String EXAMPLE = "source,target,capacity";
  private static final CsvColumns COLUMNS =
      new CsvColumns(
          EXAMPLE,
          "source src from u node1 nodea",
          "target dst dest destination to v node2 nodeb",
          "capacity bandwidth bw speed linkspeedraw",
          "weight metric cost",
          "id link edge linkid",
          "directed");
  private static final CsvColumns HEADLESS =
      new CsvColumns(EXAMPLE, "source", "target", "capacity");

  private EdgeListReader() {}

  static boolean hasHeader(DecodedText text) {
    return CsvTable.hasHeader(text, COLUMNS);
  }

  static boolean isHeadless(DecodedText text) {
    return headless(text, note -> {}).isPresent();
  }

  static void read(DecodedText text, TopologyBuilder graph) {
    CsvTable table;
    if (hasHeader(text)) {
      table = CsvTable.open(text, COLUMNS, graph::note);
    } else {
      table = headless(text, graph::note).orElseThrow();
      graph.note(
          "there is no header row: the columns are read as source, target"
              + (table.has("capacity") ? ", capacity" : ""));
    }
    table.require("source", "target");
    IdIndex ids = new IdIndex("edge");
    table.forEachRow(
        row -> {
          if (row.has("id")) {
            ids.add(row.id("id"));
          }
          graph.nodeIfNew(row.id("source"));
          graph.nodeIfNew(row.id("target"));
          boolean directed = row.has("directed") && Flags.parse("'directed'", row.text("directed"));
          double capacity = row.has("capacity") ? row.rate("capacity", graph.rates()) : 0;
          double weight = row.has("weight") ? row.number("weight") : Double.NaN;
          graph.edge(
              new EdgeRecord(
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
  private static Optional<CsvTable> headless(DecodedText text, Consumer<String> notes) {
    return CsvTable.headless(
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
                  .map(Ids::trim)
                  .toList();
          return cells.stream().allMatch(RateParser::isNumber)
              || cells.stream().anyMatch(cell -> Collections.frequency(words, cell) > 1);
        },
        notes);
  }
}
