package org.headroom.formats;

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
  private int nodes;

  private RepetitaReader(DecodedText text) {
    lines = text.string().lines().iterator();
  }

  static void read(DecodedText text, TopologyBuilder graph) {
    RepetitaReader in = new RepetitaReader(text);
    in.section(
        "NODES",
        "label x y",
        row ->
            graph.node(
                String.valueOf(in.nodes++),
                new Attributes().put("label", row[0]).put("x", row[1]).put("y", row[2])));
    in.section(
        "EDGES",
        "label src dest weight bw delay",
        row -> {
          double capacity = RateParser.number("bw", row[4]);
          double weight = RateParser.number("the weight", row[3]);
          graph.edge(
              EdgeRecord.of(row[0], row[1], row[2], capacity, weight, in.line).withDirection(true));
        });
    in.requireEnd();
  }

  static boolean holdsDemands(DecodedText text) {
    return text.firstLine().matches("(?i)DEMANDS\\s+\\d+");
  }

  static void readDemands(DecodedText text, TopologyBuilder graph) {
    RepetitaReader in = new RepetitaReader(text);
    in.section(
        "DEMANDS",
        "label src dest bw",
        row ->
            graph.demand(
                Demand.of(row[0], row[1], row[2], RateParser.number("bw", row[3]), in.line)));
    in.requireEnd();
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
      String[] title = next();
      if (title.length != 2 || !title[0].equalsIgnoreCase(name) || !title[1].matches("\\d{1,9}")) {
        throw new BadInputException(
            "'"
                + name
                + "' and a count should stand here; check the count above, and that the file is whole");
      }
      if (!String.join(" ", next()).equalsIgnoreCase(header)) {
        throw new BadInputException(
            "the header of " + name + " is missing or different; write '" + header + "'");
      }
      int width = SPACE.split(header, -1).length;
      for (int count = Integer.parseInt(title[1]), done = 0; done < count; done++) {
        String[] row = next();
        if (row.length < width) {
          throw new BadInputException(
              "row %d of the %d in %s should be '%s'; mend it or the count, and check that the file is whole"
                  .formatted(done + 1, count, name, header));
        }
        rows.accept(withWholeLabel(row, width));
      }
    } catch (BadInputException e) {
      throw e.at("line " + line);
    }
  }

  /** Only a label can hold spaces, and then its words are not all numbers. */
  private static String[] withWholeLabel(String[] row, int width) {
    if (row.length == width) {
      return row;
    }
    if (RateParser.isNumber(row[row.length - width])) {
      throw new BadInputException("the row has " + row.length + " values; give " + width);
    }
    String[] joined = Arrays.copyOfRange(row, row.length - width, row.length);
    joined[0] = String.join(" ", Arrays.copyOf(row, row.length - width + 1));
    return joined;
  }

  private void requireEnd() {
    if (next().length > 0) {
      throw new BadInputException(
          "line " + line + ": there are more rows than the count says; correct the count");
    }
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
