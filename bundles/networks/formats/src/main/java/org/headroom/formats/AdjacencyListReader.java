package org.headroom.formats;

import static org.headroom.text.ErrorPhrases.checkInput;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.headroom.text.CsvSample;
import org.headroom.text.DecodedText;
import org.headroom.text.Ids;
import org.headroom.text.QuotedFields;
import org.headroom.text.RateParser;

/** Lists of each node's neighbours: in a row, in rows below a count (NetworkX), or in LGL. */
final class AdjacencyListReader {
  private final TopologyBuilder graph;
  private String node = "";
  private int neighboursLeft;

  private AdjacencyListReader(TopologyBuilder graph) {
    this.graph = graph;
  }

  /** NetworkX starts its adjacency lists, and nothing else, with the command and the time. */
  static boolean hasNetworkxHeader(DecodedText text) {
    return text.head().startsWith("#")
        && text.head().lines().skip(1).limit(1).anyMatch(line -> line.startsWith("# GMT "));
  }

  static boolean holds(DecodedText text) {
    return CsvSample.of(text).stream().anyMatch(AdjacencyListReader::fits);
  }

  /** Every node has one row, and the rows are not edges with a value. */
  private static boolean fits(CsvSample sample) {
    Set<String> nodes = sample.rows().stream().map(row -> row.get(0)).collect(Collectors.toSet());
    List<List<String>> rows = sample.rows().stream().map(AdjacencyListReader::filled).toList();
    return sample.whole()
        && nodes.size() == rows.size()
        && !nodes.contains("")
        && rows.stream().allMatch(nodes::containsAll)
        && rows.stream().anyMatch(row -> row.size() > 1)
        && !rows.stream().allMatch(EdgeListReader::couldBeEdge);
  }

  private static List<String> filled(List<String> row) {
    return row.stream().filter(cell -> !cell.isEmpty()).toList();
  }

  /** In LGL, "# A" starts the neighbours of A, each with a weight or none. */
  static boolean isLgl(DecodedText text) {
    List<List<String>> rows =
        text.headLines().limit(200).map(line -> List.of(line.split("\\h+", -1))).toList();
    List<List<String>> others = rows.stream().filter(row -> !row.get(0).equals("#")).toList();
    Set<String> starts = new HashSet<>();
    rows.stream()
        .filter(row -> row.get(0).equals("#"))
        .forEach(row -> starts.add(row.get(row.size() - 1)));
    return !rows.isEmpty()
        && rows.get(0).get(0).equals("#")
        && rows.stream().allMatch(row -> row.size() <= 2)
        && others.stream().allMatch(row -> row.size() == 1 || RateParser.isNumber(row.get(1)))
        && (others.stream().anyMatch(row -> starts.contains(row.get(0)))
            || (starts.size() > 1 && starts.stream().allMatch(RateParser::isNumber)));
  }

  static void read(DecodedText text, TopologyBuilder graph) {
    AdjacencyListReader reader = new AdjacencyListReader(graph);
    graph.columns();
    graph.directions = DirectionRule.DIRECTED_IF_ANY_IS_REVERSED;
    List<CsvSample> samples = CsvSample.of(text);
    boolean counted =
        hasNetworkxHeader(text)
            && text.afterComments().lines().limit(200).anyMatch(line -> line.strip().endsWith("}"));
    List<CsvSample> fitting = samples.stream().filter(AdjacencyListReader::fits).toList();
    char separator =
        counted || text.firstLine().startsWith("(") || samples.isEmpty()
            ? ' '
            : (fitting.isEmpty() ? samples : fitting).get(0).separator();
    graph.note("each row is read as a node and its neighbours");
    text.forEachUncommentedLine(
        (row, line) -> {
          if (!CsvSample.isSeparatorLine(row)) {
            List<String> fields = filled(QuotedFields.split(row, separator));
            reader.row(fields.stream().map(QuotedFields::unquote).toList(), counted, line);
          }
        });
    checkInput(
        reader.neighboursLeft == 0,
        "neighbours of '%s' are missing; check that the file is whole",
        reader.node);
  }

  static void readLgl(DecodedText text, TopologyBuilder graph) {
    AdjacencyListReader reader = new AdjacencyListReader(graph);
    text.forEachLine(
        (row, line) -> {
          List<String> words = List.of(row.split("\\h+", -1));
          if (row.startsWith("#")) {
            reader.start(row.substring(1));
          } else {
            reader.edge(words.get(0), graph.named(words.subList(1, words.size()), "weight"), line);
          }
        });
  }

  private void row(List<String> fields, boolean counted, int line) {
    if (!counted) {
      fields.stream().limit(1).forEach(this::start);
      fields.stream().skip(1).forEach(neighbour -> edge(neighbour, new Attributes(), line));
    } else if (neighboursLeft == 0) {
      checkInput(
          fields.size() == 2 && fields.get(1).matches("[0-9]{1,9}"),
          "a node and its number of neighbours should stand here; check the count above");
      start(fields.get(0));
      neighboursLeft = Integer.parseInt(fields.get(1));
    } else {
      checkInput(
          fields.size() == 2 && fields.get(1).startsWith("{"),
          "a neighbour and its attributes should stand here; check the count above");
      neighboursLeft--;
      edge(fields.get(0), PythonEdgeListReader.dict(fields.get(1), 1), line);
    }
  }

  private void start(String id) {
    node = graph.nodes.imply(Ids.require(id));
  }

  private void edge(String neighbour, Attributes attributes, int line) {
    graph.edge(node, graph.nodes.imply(Ids.require(neighbour)), false, attributes, line);
  }
}
