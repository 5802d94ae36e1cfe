package org.headroom.formats;

import static org.headroom.text.ErrorPhrases.badInput;
import static org.headroom.text.ErrorPhrases.checkInput;

import java.util.List;
import java.util.Locale;
import org.headroom.common.Spelling;
import org.headroom.text.DecodedText;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.FileLimits;
import org.headroom.text.Flags;
import org.headroom.text.HtmlEntities;

/** GML as it is found: parallel edges need no flag, labels may repeat, and a bare & is text. */
record GmlReader(BracketTokenizer in, TopologyBuilder graph) {
  static void read(DecodedText text, TopologyBuilder graph) {
    BracketTokenizer in = new BracketTokenizer(text, "[", "]");
    in.read(new GmlReader(in, graph)::document);
  }

  private void document() {
    boolean drawn = false;
    while (!in.atEnd()) {
      String key = key();
      if (!in.take("[")) {
        // yEd calls every graph directed; its arrows tell.
        drawn |= in.word("a value").startsWith("yFiles") && key.equals("creator");
      } else if (key.equals("graph") && graph.startsFirstGraph()) {
        while (!in.closes()) {
          entry(key(), drawn);
        }
      } else {
        in.skipBlock();
      }
    }
  }

  private void entry(String key, boolean drawn) {
    int line = in.line();
    if (key.equals("node")) {
      in.expect("[");
      Attributes node = attributes(2);
      graph.nodes.add(node.required("a node", "id"), node);
    } else if (key.equals("edge")) {
      in.expect("[");
      Attributes edge = attributes(2);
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
      graph.directions = directed ? DirectionRule.DIRECTED : DirectionRule.STATED;
    } else {
      in.word("the value of " + ErrorPhrases.quote(key));
    }
  }

  private Attributes attributes(int depth) {
    FileLimits.requireDepth(depth);
    Attributes attributes = new Attributes();
    while (!in.closes()) {
      String key = key();
      if (!in.take("[")) {
        attributes.put(key, HtmlEntities.decode(in.word("the value of " + key)));
      } else if (depth == 2 && (key.equals("node") || key.equals("edge"))) {
        throw badInput(
            "this %s starts inside another block; add the ']' that is missing above", key);
      } else {
        Attributes inner = attributes(depth + 1);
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

  private String key() {
    String key = in.word("a key");
    checkInput(
        !key.isEmpty() && (Character.isLetter(key.charAt(0)) || key.charAt(0) == '_'),
        "'%s' stands where a key should; check the quotes and the values before it",
        key);
    return key.toLowerCase(Locale.ROOT);
  }
}
