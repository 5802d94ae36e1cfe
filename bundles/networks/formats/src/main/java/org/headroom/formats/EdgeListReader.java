package org.headroom.formats;

import static org.headroom.text.CsvSample.width;
import static org.headroom.text.ErrorPhrases.checkInput;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.headroom.text.CsvColumns;
import org.headroom.text.CsvRow;
import org.headroom.text.CsvSample;
import org.headroom.text.CsvTable;
import org.headroom.text.DecodedText;
import org.headroom.text.Flags;
import org.headroom.text.IdIndex;
import org.headroom.text.Ids;
import org.headroom.text.RateParser;

/** A CSV with a row for each edge. Its nodes are those that the rows name. */
final class EdgeListReader {
  private static final CsvColumns COLUMNS =
      new CsvColumns(
              "source,target,capacity",
              "source src from u node1 nodea",
              "target dst dest destination to v node2 nodeb",
              "capacity bandwidth bw speed linkspeedraw",
              "weight metric cost",
              "id link edge linkid",
              "directed")
          .withExtras("type", "label");

  private EdgeListReader() {}

  static boolean hasHeader(DecodedText text) {
    return CsvTable.hasHeader(text, COLUMNS);
  }

  static void read(DecodedText text, TopologyBuilder graph) {
    graph.directions = DirectionRule.UNDIRECTED;
    CsvTable table =
        hasHeader(text) ? CsvTable.open(text, COLUMNS, graph::note) : withoutHeader(text, graph);
    table.require("source", "target");
    IdIndex ids = new IdIndex("edge");
    Set<Boolean> typesAreDirections = new HashSet<>();
    table.forEachRow(
        row -> {
          if (row.has("type")) {
            typesAreDirections.add(Ids.fold(row.text("type")).matches("(un)?directed|mixed"));
          }
          checkInput(
              typesAreDirections.size() < 2,
              "'type' is a direction in some rows and not in others; give Directed or Undirected in all");
          if (row.has("id")) {
            ids.add(row.id("id"));
          }
          graph.edge(edge(row, graph));
        });
  }

  private static EdgeRecord edge(CsvRow row, TopologyBuilder graph) {
    String from = graph.nodes.imply(row.id("source"));
    String to = graph.nodes.imply(row.id("target"));
    CapacityAttributes speeds = graph.capacities;
    boolean stated = row.hasNumber("capacity");
    double capacity =
        stated ? row.rate("capacity", speeds.rates) : speeds.fromLabel(row.text("label"));
    boolean directed = isDirected(row, graph);
    double weight = row.hasNumber("weight") ? row.number("weight") : Double.NaN;
    return new EdgeRecord(
        row.text("id"), from, to, directed, capacity, !stated && capacity > 0, weight, row.line());
  }

  /** Gephi's column {@code Type} gives the direction; other tables use the name otherwise. */
  private static boolean isDirected(CsvRow row, TopologyBuilder graph) {
    String type = Ids.fold(row.text("type"));
    if (row.has("directed") || type.equals("directed") || type.equals("undirected")) {
      graph.directions = DirectionRule.STATED;
    } else if (!type.isEmpty()) {
      graph.note("a 'type' other than Directed or Undirected is not used");
    }
    return row.has("directed")
        ? Flags.parse("'directed'", row.text("directed"))
        : type.equals("directed");
  }

  private static CsvTable withoutHeader(DecodedText text, TopologyBuilder graph) {
    CsvSample sample = headless(text, graph.columns()).orElseThrow();
    graph.directions = DirectionRule.DIRECTED_IF_ALL_ARE_REVERSED;
    List<String> headings = new ArrayList<>(List.of("source", "target"));
    int values = sample.rows().stream().mapToInt(CsvSample::width).max().orElse(2) - 2;
    int inFirstRow = Math.max(1, width(sample.first()) - 2);
    List<String> names = graph.names(Math.min(values, inFirstRow), "capacity");
    names.forEach(name -> headings.add(name.equals(ReadingOptions.SKIP) ? "" : name));
    if (headings.size() == 2) {
      graph.note("there is no header row: the columns are read as source, target");
    }
    return sample.table(COLUMNS, headings, graph::note);
  }

  /** The separator that leaves values after two nodes or, failing that, pairs of nodes. */
  static Optional<CsvSample> headless(DecodedText text, List<String> columns) {
    Predicate<List<String>> hasEnds = row -> width(row) >= 2 && !row.subList(0, 2).contains("");
    List<CsvSample> samples =
        CsvSample.of(text).stream().filter(sample -> hasEnds.test(sample.first())).toList();
    return samples.stream()
        .filter(sample -> hasValues(sample.first(), columns))
        .findFirst()
        .or(() -> samples.stream().filter(EdgeListReader::hasPairs).findFirst());
  }

  private static boolean hasValues(List<String> row, List<String> columns) {
    int width = width(row);
    return width > 2
        && (width == 2 + columns.size()
            || (width == 3 && Character.isDigit(row.get(2).charAt(0)))
            || row.subList(2, width).stream().allMatch(CsvSample::isValue));
  }

  /** Any text splits into words, so the nodes must be numbers, or one must come again. */
  private static boolean hasPairs(CsvSample sample) {
    List<String> first = sample.first();
    List<String> nodes = sample.rows().stream().flatMap(row -> row.stream().limit(2)).toList();
    boolean table =
        sample.rows().stream()
            .allMatch(row -> sample.separator() == ' ' ? couldBeEdge(row) : row.size() >= 2);
    return width(first) == 2
        && (first.stream().limit(2).allMatch(RateParser::isNumber)
            || (table && new HashSet<>(nodes).size() < nodes.size()));
  }

  /** Two nodes, and at most a value. */
  static boolean couldBeEdge(List<String> row) {
    return row.size() == 2 || (row.size() == 3 && CsvSample.isValue(row.get(2)));
  }
}
