package org.headroom.formats;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.headroom.text.BracketTokenizer;
import org.headroom.text.DecodedText;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.Ids;
import org.headroom.text.RateParser;

/** SNDlib's native format. */
final class SndlibReader {
  static final String PLANNING_DATA = "modules to buy, costs and admissible paths are not used";

  private static final List<String> SECTIONS =
      List.of("META", "NODES", "LINKS", "DEMANDS", "ADMISSIBLE_PATHS");

  private SndlibReader() {}

  static boolean holds(DecodedText text) {
    return text.firstLine().matches("(?i)\\?SNDlib.*|(META|NODES|LINKS|DEMANDS)\\s*\\(.*");
  }

  static void read(DecodedText text, TopologyBuilder graph) {

    BracketTokenizer.read(text, "()", in -> sections(in, graph));
  }

  private static void sections(BracketTokenizer in, TopologyBuilder graph) {
    while (!in.atEnd()) {
      String section = in.word("the name of a section");
      if (section.startsWith("?")) {
        in.skipLine();
        continue;
      }
      int line = in.line();
      Consumer<BracketTokenizer> entry =
          switch (section.toUpperCase(Locale.ROOT)) {
            case "META" -> tokens -> tokens.skipFreeText(line);
            case "NODES" -> tokens -> node(tokens, graph);
            case "LINKS" -> tokens -> link(tokens, graph);
            case "DEMANDS" -> tokens -> demand(tokens, graph);
            case "ADMISSIBLE_PATHS" -> SndlibReader::paths;
            default ->
                throw new BadInputException(
                    "there is no section "
                        + ErrorPhrases.quote(section)
                        + "; "
                        + Spelling.advice(section, SECTIONS));
          };
      in.open();
      while (!in.closes()) {
        entry.accept(in);
      }
    }
  }

  private static void node(BracketTokenizer in, TopologyBuilder graph) {
    String id = Ids.require(in.word("a node's id"));
    Attributes place = new Attributes();
    if (in.opens()) {
      place
          .put("x", in.word("the longitude").replaceFirst(",$", ""))
          .put("y", in.word("the latitude"));
      in.close();
    }
    graph.node(id, place);
  }

  private static void link(BracketTokenizer in, TopologyBuilder graph) {
    String id = in.word("a link's id");
    in.open();
    String from = in.word("the source");
    String to = in.word("the target");
    in.close();
    graph.edge(
        new EdgeRecord(
            id,
            from,
            to,
            false,
            number(in, "the installed capacity"),
            false,
            Double.NaN,
            in.line()));
    for (String cost : List.of("the capacity's cost", "the routing cost", "the setup cost")) {
      number(in, cost);
    }
    in.open();
    while (!in.closes()) {
      number(in, "a module's capacity or cost");
    }
  }

  private static void demand(BracketTokenizer in, TopologyBuilder graph) {
    String id = in.word("a demand's id");
    in.open();
    String from = in.word("the source");
    String to = in.word("the target");
    in.close();
    number(in, "the routing unit");
    graph.demand(Demand.of(id, from, to, number(in, "the demand"), in.line()));
    if (!in.word("the longest path").equalsIgnoreCase("UNLIMITED")) {
      graph.note("limits on the length of a path are not used");
    }
  }

  private static void paths(BracketTokenizer in) {
    in.word("a demand's id");
    in.open();
    in.skipBlock();
  }

  private static double number(BracketTokenizer in, String what) {
    return RateParser.number(what, in.word(what));
  }
}
