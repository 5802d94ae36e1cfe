package org.headroom.formats;

import static org.headroom.text.ErrorPhrases.badInput;
import static org.headroom.text.ErrorPhrases.checkInput;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.text.DecodedText;
import org.headroom.text.Ids;
import org.headroom.text.RateParser;

/** REPETITA's two files: a graph of directed arcs with routing weights, and its demands. */
public final class RepetitaReader {
  private static final Pattern SPACE = Pattern.compile("\\s+");

  private final Tokenizer in;
  private final TopologyBuilder graph;

  private RepetitaReader(DecodedText text, TopologyBuilder graph) {
    this.in = new Tokenizer(text, Tokenizer.HASH_COMMENT);
    this.graph = graph;
  }

  public static boolean holdsGraph(DecodedText text) {
    return text.firstLine().matches("(?i)NODES\\s+\\d+");
  }

  static boolean holdsDemands(DecodedText text) {
    return text.firstLine().matches("(?i)DEMANDS\\s+\\d+");
  }

  /** Reads either file. */
  static void read(DecodedText text, TopologyBuilder graph) {
    RepetitaReader reader = new RepetitaReader(text, graph);
    reader.in.read(() -> reader.sections(holdsDemands(text)));
  }

  private void sections(boolean demands) {
    if (demands) {
      section("DEMANDS", "label src dest bw", this::demand);
    } else {
      section("NODES", "label x y", this::node);
      section("EDGES", "label src dest weight bw delay", this::edge);
    }
    checkInput(in.atEnd(), "there are more rows than the count says; correct the count");
  }

  private void node(String[] row) {
    Attributes node = new Attributes().put("label", row[0]).put("x", row[1]).put("y", row[2]);
    graph.nodes.add(String.valueOf(graph.nodes.all.size()), node);
  }

  private void edge(String[] row) {
    double capacity = RateParser.number("bw", row[4]);
    double weight = RateParser.number("the weight", row[3]);
    graph.edge(new EdgeRecord(row[0], row[1], row[2], true, capacity, false, weight, in.line()));
  }

  private void demand(String[] row) {
    graph.demand(Demand.of(row[0], row[1], row[2], RateParser.number("bw", row[3]), in.line()));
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
    String title = String.join(" ", next());
    if (!title.matches("(?i)" + name + " \\d{1,9}")) {
      throw badInput(
          "'%s' and a count should stand here; check the count above, and that the file is whole",
          name);
    }
    boolean named = String.join(" ", next()).equalsIgnoreCase(header);
    checkInput(named, "the header of %s is missing or different; write '%s'", name, header);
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
  }

  /** Only a label can hold spaces, and then its words are not all numbers. */
  private static String[] withWholeLabel(String[] row, int width) {
    int extra = row.length - width;
    boolean fits = extra == 0 || !RateParser.isNumber(row[extra]);
    checkInput(fits, "the row has %s values; give %s", row.length, width);
    String[] joined = Arrays.copyOfRange(row, extra, row.length);
    joined[0] = String.join(" ", Arrays.copyOf(row, extra + 1));
    return joined;
  }

  private String[] next() {
    return in.atEnd() ? new String[0] : SPACE.split(Ids.trim(in.restOfLine()), -1);
  }
}
