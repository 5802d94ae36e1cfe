package org.headroom.formats;

import static org.headroom.text.ErrorPhrases.badInput;
import static org.headroom.text.ErrorPhrases.checkInput;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.text.DecodedText;
import org.headroom.text.Ids;
import org.headroom.text.RateParser;

/** REPETITA's two files: a graph of directed arcs with routing weights, and its demands. */
public final class RepetitaReader {
  private static final Pattern SPACE = Pattern.compile("\\s+");

  private final Iterator<String> lines;
  private int line;

  private RepetitaReader(DecodedText text) {
    lines = text.string().lines().iterator();
  }

  static void read(DecodedText text, TopologyBuilder graph) {
    RepetitaReader in = new RepetitaReader(text);
    in.section("NODES", "label x y", row -> node(row, graph));
    in.section("EDGES", "label src dest weight bw delay", row -> graph.edge(in.edge(row)));
    in.requireEnd();
  }

  private static void node(String[] row, TopologyBuilder graph) {
    Attributes node = new Attributes().put("label", row[0]).put("x", row[1]).put("y", row[2]);
    graph.node(String.valueOf(graph.nodeIds().size()), node);
  }

  private EdgeRecord edge(String[] row) {
    double capacity = RateParser.number("bw", row[4]);
    double weight = RateParser.number("the weight", row[3]);
    return new EdgeRecord(row[0], row[1], row[2], true, capacity, false, weight, line);
  }

  static boolean holdsDemands(DecodedText text) {
    return text.firstLine().matches("(?i)DEMANDS\\s+\\d+");
  }

  static void readDemands(DecodedText text, TopologyBuilder graph) {
    RepetitaReader in = new RepetitaReader(text);
    in.section("DEMANDS", "label src dest bw", row -> graph.demand(in.demand(row)));
    in.requireEnd();
  }

  private Demand demand(String[] row) {
    return Demand.of(row[0], row[1], row[2], RateParser.number("bw", row[3]), line);
  }

  /** The demands beside {@code NAME.graph}: NAME.demands, or NAME.0000.demands and so on. */
  public static List<Path> demandsBeside(Path graph) throws IOException {
    String stem = String.valueOf(graph.getFileName()).replaceFirst("(\\.[^.]*?)?(\\.gz)?$", "");
    Pattern wanted = Pattern.compile(Pattern.quote(stem) + "(\\.\\d+)?\\.(?i:demands)(\\.gz)?");
    try (Stream<Path> files = Files.list(graph.toAbsolutePath().getParent())) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> wanted.matcher(name).matches())
          .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
          .map(graph::resolveSibling)
          .toList();
    }
  }

  private void section(String name, String header, Consumer<String[]> rows) {
    try {
      String title = String.join(" ", next());
      checkInput(
          title.matches("(?i)" + name + " \\d{1,9}"),
          "'%s' and a count should stand here; check the count above, and that the file is whole",
          name);
      checkInput(
          String.join(" ", next()).equalsIgnoreCase(header),
          "the header of %s is missing or different; write '%s'",
          name,
          header);
      int count = Integer.parseInt(title.substring(name.length() + 1));
      int width = SPACE.split(header, -1).length;
      for (int number = 1; number <= count; number++) {
        String[] row = next();
        if (row.length < width) {
          throw badInput(
              "row %s of the %s in %s should be '%s'; mend it or the count, and check that the file is whole",
              number, count, name, header);
        }
        rows.accept(withWholeLabel(row, width));
      }
    } catch (BadInputException e) {
      throw e.at("line " + line);
    }
  }

  /** Only a label can hold spaces, and then its words are not all numbers. */
  private static String[] withWholeLabel(String[] row, int width) {
    int extra = row.length - width;
    checkInput(
        extra == 0 || !RateParser.isNumber(row[extra]),
        "the row has %s values; give %s",
        row.length,
        width);
    String[] joined = Arrays.copyOfRange(row, extra, row.length);
    joined[0] = String.join(" ", Arrays.copyOf(row, extra + 1));
    return joined;
  }

  private void requireEnd() {
    checkInput(
        next().length == 0,
        "line %s: there are more rows than the count says; correct the count",
        line);
  }

  private String[] next() {
    while (lines.hasNext()) {
      line++;
      String text = Ids.trim(lines.next());
      if (!text.isEmpty() && !text.startsWith("#")) {
        return SPACE.split(text, -1);
      }
    }
    return new String[0];
  }
}
