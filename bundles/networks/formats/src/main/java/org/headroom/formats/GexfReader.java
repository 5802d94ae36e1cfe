package org.headroom.formats;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.headroom.text.DecodedText;
import org.headroom.text.XmlCursor;

/** GEXF, which is Gephi's own format. A graph that changes over time is read as all its edges. */
record GexfReader(XmlCursor in, TopologyBuilder graph, Declarations ofNodes, Declarations ofEdges) {
  /** Nodes and edges number their attributes apart. */
  static final class Declarations {
    final Map<String, String> titles = new HashMap<>();
    final Attributes defaults = new Attributes();
  }

  static void read(DecodedText text, TopologyBuilder graph) {
    XmlCursor.read(
        text, in -> new GexfReader(in, graph, new Declarations(), new Declarations()).children(""));
  }

  private void children(String edgeType) {
    for (String name : in.children()) {
      switch (name) {
        case "graph" -> {
          if (in.optional("mode").equals("dynamic")) {
            graph.note("times are not used: every edge is read, with the last of its values");
          }
          children(in.optional("defaultedgetype"));
        }
        case "nodes", "edges" -> children(edgeType);
        case "attributes" -> {
          Declarations declared = in.optional("class").equals("edge") ? ofEdges : ofNodes;
          in.children().forEach(attribute -> declare(declared));
        }
        case "node" -> graph.nodes.add(in.required("id"), attributes(ofNodes, edgeType));
        case "edge" -> {
          int line = in.line();
          String from = in.required("source");
          String to = in.required("target");
          boolean directed = in.optional("type", edgeType).equalsIgnoreCase("directed");
          graph.edge(from, to, directed, attributes(ofEdges, edgeType), line);
        }
        default -> {}
      }
    }
  }

  private void declare(Declarations declared) {
    String title = in.optional("title");
    declared.titles.put(in.required("id"), title);
    for (String name : in.children()) {
      if (name.equals("default")) {
        declared.defaults.put(title, in.text());
      }
    }
  }

  private Attributes attributes(Declarations declared, String edgeType) {
    Attributes attributes = new Attributes().putAll(declared.defaults);
    for (String name : List.of("id", "label", "weight")) {
      attributes.put(name, in.optional(name, attributes.first(name)));
    }
    for (String name : in.children()) {
      switch (name) {
        case "attvalues" -> in.children().forEach(attvalue -> value(declared, attributes));
        case "position" -> attributes.put("x", in.optional("x")).put("y", in.optional("y"));
        case "nodes", "edges" -> children(edgeType);
        default -> {}
      }
    }
    return attributes;
  }

  private void value(Declarations declared, Attributes attributes) {
    String key = in.optional("for", in.optional("id"));
    attributes.put(declared.titles.getOrDefault(key, key), in.optional("value"));
  }
}
