package org.headroom.formats;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import org.headroom.text.DecodedText;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.Ids;
import org.headroom.text.RateParser;

/** SNDlib's native format. */
final class SndlibReader {
  static final String PLANNING_DATA = "modules to buy, costs and admissible paths are not used";

  private static final List<String> SECTIONS =
      List.of("META", "NODES", "LINKS", "DEMANDS", "ADMISSIBLE_PATHS");

  /**
   * Text in META, with any brackets that it opens itself. Another bracket ends the block if it
   * follows a space or stands in the block's first line.
   */
  private static final String FREE_TEXT = "[^()\\n]|\\((?:[^()\\n]|\\([^)\\n]*+\\)?)*+\\)?";

  private SndlibReader() {}

  static boolean holds(DecodedText text) {
    return text.firstLine().matches("(?i)\\?SNDlib.*|(META|NODES|LINKS|DEMANDS)\\s*\\(.*");
  }

  static void read(DecodedText text, TopologyBuilder graph) {

    BracketTokenizer in = new BracketTokenizer(text, "(", ")");
    in.read(() -> sections(in, graph));
  }

  private static void sections(BracketTokenizer in, TopologyBuilder graph) {
    Matcher onFirstLine = in.matcher("(?:" + FREE_TEXT + ")++");
    Matcher onOtherLines = in.matcher("(?:" + FREE_TEXT + "|(?<=\\S)\\))++");
    while (!in.atEnd()) {
      String section = in.word("the name of a section");
      if (section.startsWith("?")) {
        in.skipLine();
        continue;
      }
      int line = in.line();
      Consumer<BracketTokenizer> entry =
          switch (section.toUpperCase(Locale.ROOT)) {
            case "META" ->
                tokens -> tokens.match(tokens.line() == line ? onFirstLine : onOtherLines);
            case "NODES" -> tokens -> node(tokens, graph);
            case "LINKS" -> tokens -> link(tokens, graph);
            case "DEMANDS" -> tokens -> demand(tokens, graph);
            case "ADMISSIBLE_PATHS" -> SndlibReader::paths;
            default -> throw ErrorPhrases.misspelt("there is no section %s", section, SECTIONS);
          };
      in.expect("(");
      while (!in.closes()) {
        entry.accept(in);
      }
    }
  }

  private static void node(BracketTokenizer in, TopologyBuilder graph) {
    String id = Ids.require(in.word("a node's id"));
    Attributes place = new Attributes();
    if (in.take("(")) {
      place
          .put("x", in.word("the longitude").replaceFirst(",$", ""))
          .put("y", in.word("the latitude"));
      in.expect(")");
    }
    graph.node(id, place);
  }

  private static void link(BracketTokenizer in, TopologyBuilder graph) {
    String id = in.word("a link's id");
    in.expect("(");
    String from = in.word("the source");
    String to = in.word("the target");
    in.expect(")");
    double capacity = number(in, "the installed capacity");
    graph.edge(EdgeRecord.of(id, from, to, capacity, Double.NaN, in.line()));
    for (String cost : List.of("the capacity's cost", "the routing cost", "the setup cost")) {
      number(in, cost);
    }
    in.expect("(");
    while (!in.closes()) {
      number(in, "a module's capacity or cost");
    }
  }

  private static void demand(BracketTokenizer in, TopologyBuilder graph) {
    String id = in.word("a demand's id");
    in.expect("(");
    String from = in.word("the source");
    String to = in.word("the target");
    in.expect(")");
    number(in, "the routing unit");
    graph.demand(Demand.of(id, from, to, number(in, "the demand"), in.line()));
    if (!in.word("the longest path").equalsIgnoreCase("UNLIMITED")) {
      graph.note("limits on the length of a path are not used");
    }
  }

  private static void paths(BracketTokenizer in) {
    in.word("a demand's id");
    in.expect("(");
    in.skipBlock();
  }

  private static double number(BracketTokenizer in, String what) {
    return RateParser.number(what, in.word(what));
  }
}
