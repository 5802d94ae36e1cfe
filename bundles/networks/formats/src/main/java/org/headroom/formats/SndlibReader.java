package org.headroom.formats;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import org.headroom.text.DecodedText;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.Ids;
import org.headroom.text.RateParser;

/** SNDlib's native format. */
record SndlibReader(BracketTokenizer in, TopologyBuilder graph) {
  static final String PLANNING_DATA = "modules to buy, costs and admissible paths are not used";

  private static final List<String> SECTIONS =
      List.of("META", "NODES", "LINKS", "DEMANDS", "ADMISSIBLE_PATHS");

  /**
   * Text in META, with any brackets that it opens itself. Another bracket ends the block if it
   * follows a space or stands in the block's first line.
   */
  private static final String FREE_TEXT = "[^()\\n]|\\((?:[^()\\n]|\\([^)\\n]*+\\)?)*+\\)?";

  /** What a link or a demand starts with. */
  private record Start(String id, String from, String to) {}

  static boolean holds(DecodedText text) {
    return text.firstLine().matches("(?i)\\?SNDlib.*|(META|NODES|LINKS|DEMANDS)\\s*\\(.*");
  }

  static void read(DecodedText text, TopologyBuilder graph) {
    BracketTokenizer in = new BracketTokenizer(text, "(", ")");
    in.read(new SndlibReader(in, graph)::sections);
  }

  private void sections() {
    Matcher onFirstLine = in.matcher("(?:" + FREE_TEXT + ")++");
    Matcher onOtherLines = in.matcher("(?:" + FREE_TEXT + "|(?<=\\S)\\))++");
    while (!in.atEnd()) {
      String section = in.word("the name of a section");
      if (section.startsWith("?")) {
        in.restOfLine();
        continue;
      }
      int line = in.line();
      Runnable entry =
          switch (section.toUpperCase(Locale.ROOT)) {
            case "META" -> () -> in.match(in.line() == line ? onFirstLine : onOtherLines);
            case "NODES" -> this::node;
            case "LINKS" -> () -> link(start("a link's id"));
            case "DEMANDS" -> () -> demand(start("a demand's id"));
            case "ADMISSIBLE_PATHS" -> this::paths;
            default -> throw ErrorPhrases.misspelt("there is no section %s", section, SECTIONS);
          };
      in.expect("(");
      while (!in.closes()) {
        entry.run();
      }
    }
  }

  private void node() {
    String id = Ids.require(in.word("a node's id"));
    Attributes place = new Attributes();
    if (in.take("(")) {
      place.put("x", in.word("the longitude").replaceFirst(",$", ""));
      place.put("y", in.word("the latitude"));
      in.expect(")");
    }
    graph.nodes.add(id, place);
  }

  private Start start(String id) {
    String name = in.word(id);
    in.expect("(");
    Start start = new Start(name, in.word("the source"), in.word("the target"));
    in.expect(")");
    return start;
  }

  private void link(Start link) {
    double capacity = number("the installed capacity");
    graph.edge(EdgeRecord.of(link.id, link.from, link.to, capacity, Double.NaN, in.line()));
    List.of("the capacity's cost", "the routing cost", "the setup cost").forEach(this::number);
    in.expect("(");
    while (!in.closes()) {
      number("a module's capacity or cost");
    }
  }

  private void demand(Start demand) {
    number("the routing unit");
    graph.demand(Demand.of(demand.id, demand.from, demand.to, number("the demand"), in.line()));
    if (!in.word("the longest path").equalsIgnoreCase("UNLIMITED")) {
      graph.note("limits on the length of a path are not used");
    }
  }

  private void paths() {
    in.word("a demand's id");
    in.expect("(");
    in.skipBlock();
  }

  private double number(String what) {
    return RateParser.number(what, in.word(what));
  }
}
