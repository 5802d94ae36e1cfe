package org.headroom.formats;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.headroom.api.BadInputException;
import org.headroom.text.CsvSample;
import org.headroom.text.DecodedText;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.Ids;
import org.headroom.text.QuotedFields;
import org.headroom.text.RateParser;

/**
 * Lists of each node's neighbours: in one row, in rows below a count (NetworkX), or LGL (igraph).
 */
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

  /** Every node has one row, and the rows are not edges with a value. */
  static boolean fits(CsvSample sample) {
    Set<String> nodes = sample.rows().stream().map(row -> row.get(0)).collect(Collectors.toSet());
    List<List<String>> rows =
        sample.rows().stream()
            .map(row -> row.stream().filter(cell -> !cell.isEmpty()).toList())
            .toList();
    return sample.whole()
        && nodes.size() == rows.size()
        && !nodes.contains("")
        && rows.stream().allMatch(nodes::containsAll)
        && rows.stream().anyMatch(row -> row.size() > 1)
        && rows.stream()
            .anyMatch(
                row ->
                    row.size() == 1
                        || row.size() > 3
                        || (row.size() == 3 && !CsvSample.isValue(row.get(2))));
  }

  /** In LGL, "# A" starts the neighbours of A, each with a weight or none. */
  static boolean isLgl(DecodedText text) {
    List<List<String>> rows =
        text.head()
            .lines()
            .filter(line -> !line.isBlank())
            .limit(200)
            .map(line -> List.of(line.strip().split("\\h+", -1)))
            .toList();
    Set<String> starts =
        rows.stream()
            .filter(row -> row.get(0).equals("#"))
            .map(row -> row.get(row.size() - 1))
            .collect(Collectors.toSet());
    List<List<String>> others = rows.stream().filter(row -> !row.get(0).equals("#")).toList();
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
    graph.directionBy(DirectionRule.DIRECTED_IF_ANY_IS_REVERSED);
    List<CsvSample> samples = CsvSample.of(text);
    boolean counted =
        hasNetworkxHeader(text)
            && text.afterComments().lines().limit(200).anyMatch(line -> line.strip().endsWith("}"));
    char separator =
        counted || text.firstLine().startsWith("(") || samples.isEmpty()
            ? ' '
            : samples.stream()
                .filter(AdjacencyListReader::fits)
                .findFirst()
                .orElse(samples.get(0))
                .separator();
    graph.note("each row is read as a node and its neighbours");
    text.forEachUncommentedLine(
        (row, line) -> {
          if (CsvSample.isSeparatorLine(row)) {
            return;
          }
          List<String> fields =
              QuotedFields.split(row, separator).stream()
                  .filter(field -> !field.isEmpty())
                  .map(QuotedFields::unquote)
                  .toList();
          if (counted) {
            reader.countedRow(fields, line);
          } else if (!fields.isEmpty()) {
            reader.start(fields.get(0));
            fields.stream()
                .skip(1)
                .forEach(neighbour -> reader.edge(neighbour, new Attributes(), line));
          }
        });
    if (reader.neighboursLeft > 0) {
      throw new BadInputException(
          "neighbours of "
              + ErrorPhrases.quote(reader.node)
              + " are missing; check that the file is whole");
    }
  }

  static void readLgl(DecodedText text, TopologyBuilder graph) {
    AdjacencyListReader reader = new AdjacencyListReader(graph);
    text.forEachLine(
        (row, line) -> {
          List<String> words = List.of(row.split("\\h+", -1));
          if (row.startsWith("#")) {
            reader.start(row.substring(1));
          } else {
            reader.edge(
                words.get(0),
                UnnamedValues.name(words.subList(1, words.size()), "weight", graph),
                line);
          }
        });
  }

  private void countedRow(List<String> fields, int line) {
    if (fields.size() != 2
        || (neighboursLeft == 0
            ? !fields.get(1).matches("[0-9]{1,9}")
            : !fields.get(1).startsWith("{"))) {
      throw new BadInputException(
          neighboursLeft == 0
              ? "a node and its number of neighbours should stand here; check the count above"
              : "a neighbour and its attributes should stand here; check the count above");
    }
    if (neighboursLeft == 0) {
      start(fields.get(0));
      neighboursLeft = Integer.parseInt(fields.get(1));
    } else {
      neighboursLeft--;
      edge(fields.get(0), PythonEdgeListReader.dict(fields.get(1)), line);
    }
  }

  private void start(String id) {
    node = Ids.require(id);
    graph.nodeIfNew(node);
  }

  private void edge(String neighbour, Attributes attributes, int line) {
    graph.nodeIfNew(Ids.require(neighbour));
    graph.edge(node, Ids.require(neighbour), false, attributes, line);
  }
}
