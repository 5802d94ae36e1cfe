package org.headroom.formats;

import java.util.List;
import java.util.Locale;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.headroom.text.DecodedText;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.FileLimits;
import org.headroom.text.Flags;
import org.headroom.text.HtmlEntities;

/** GML as it is found: parallel edges need no flag, labels may repeat, and a bare & is text. */
final class GmlReader {
  private GmlReader() {}

  static void read(DecodedText text, TopologyBuilder graph) {
    BracketTokenizer in = new BracketTokenizer(text, "[", "]");
    in.read(() -> document(in, graph));
  }

  private static void document(BracketTokenizer in, TopologyBuilder graph) {
    boolean found = false;
    boolean drawn = false;
    while (!in.atEnd()) {
      String key = key(in);
      boolean isGraph = key.equals("graph");
      if (!in.take("[")) {
        // yEd calls every graph directed; its arrows tell.
        drawn |= in.word("a value").startsWith("yFiles") && key.equals("creator");
      } else if (isGraph && !found) {
        found = true;
        graph(in, graph, drawn);
      } else {
        if (isGraph) {
          graph.note("the file holds several graphs: only the first is read");
        }
        in.skipBlock();
      }
    }
  }

  private static void graph(BracketTokenizer in, TopologyBuilder graph, boolean drawn) {
    while (!in.closes()) {
      String key = key(in);
      int line = in.line();
      if (key.equals("node")) {
        in.expect("[");
        Attributes node = attributes(in, 2);
        graph.node(node.required("a node", "id"), node);
      } else if (key.equals("edge")) {
        in.expect("[");
        Attributes edge = attributes(in, 2);
        String from = edge.required("an edge", "source");
        String to = edge.required("an edge", "target");
        if (drawn) {
          graph.drawnEdge(from, to, edge, line);
        } else {
          graph.edge(from, to, false, edge, line);
        }
      } else if (in.take("[")) {
        Spelling.nearest(key, List.of("node", "edge"))
            .ifPresent(meant -> graph.note(ErrorPhrases.unused("block", key, meant)));
        in.skipBlock();
      } else if (key.equals("directed")) {
        boolean directed = Flags.parse("'directed'", in.word("a value")) && !drawn;
        graph.directionBy(directed ? DirectionRule.DIRECTED : DirectionRule.STATED);
      } else {
        in.word("the value of " + ErrorPhrases.quote(key));
      }
    }
  }

  private static Attributes attributes(BracketTokenizer in, int depth) {
    FileLimits.requireDepth(depth);
    Attributes attributes = new Attributes();
    while (!in.closes()) {
      String key = key(in);
      if (!in.take("[")) {
        attributes.put(key, HtmlEntities.decode(in.word("the value of " + key)));
      } else if (depth == 2 && (key.equals("node") || key.equals("edge"))) {
        throw new BadInputException(
            "this " + key + " starts inside another block; add the ']' that is missing above");
      } else {
        Attributes inner = attributes(in, depth + 1);
        attributes.nest(key, inner);
        if (key.equals("graphics")) {
          List.of("x", "y", "sourcearrow", "targetarrow")
              .forEach(name -> attributes.putIfAbsent(name, inner.first(name)));
        } else if (key.equals("labelgraphics")) {
          attributes.putIfAbsent("label", inner.first("text"));
        }
      }
    }
    return attributes;
  }

  private static String key(BracketTokenizer in) {
    String key = in.word("a key");
    if (key.isEmpty() || !(Character.isLetter(key.charAt(0)) || key.charAt(0) == '_')) {
      throw new BadInputException(
          ErrorPhrases.quote(key)
              + " stands where a key should; check the quotes and the values before it");
    }
    return key.toLowerCase(Locale.ROOT);
  }
}
