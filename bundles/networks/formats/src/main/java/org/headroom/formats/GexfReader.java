package org.headroom.formats;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.headroom.text.DecodedText;
import org.headroom.text.XmlCursor;

/** GEXF, which is Gephi's own format. A graph that changes over time is read as all its edges. */
final class GexfReader {
  private final TopologyBuilder graph;
  private final Declarations ofNodes = new Declarations();
  private final Declarations ofEdges = new Declarations();

  /** Nodes and edges number their attributes apart. */
  private static final class Declarations {
    final Map<String, String> titles = new HashMap<>();
    final Attributes defaults = new Attributes();
  }

  private GexfReader(TopologyBuilder graph) {
    this.graph = graph;
  }

  static void read(DecodedText text, TopologyBuilder graph) {
    XmlCursor.read(text, in -> new GexfReader(graph).children(in, "undirected"));
  }

  private void children(XmlCursor in, String edgeType) throws XMLStreamException {
    while (in.nextChild()) {
      switch (in.name()) {
        case "graph" -> {
          if (in.optional("mode").equals("dynamic")) {
            graph.note("times are not used: every edge is read, with the last of its values");
          }
          children(in, in.optional("defaultedgetype"));
        }
        case "nodes", "edges" -> children(in, edgeType);
        case "attributes" -> declare(in, in.optional("class").equals("edge") ? ofEdges : ofNodes);
        case "node" -> graph.node(in.required("id"), attributes(in, ofNodes, edgeType));
        case "edge" -> {
          int line = in.line();
          String type = in.optional("type").isEmpty() ? edgeType : in.optional("type");
          graph.edge(
              in.required("source"),
              in.required("target"),
              type.equalsIgnoreCase("directed"),
              attributes(in, ofEdges, edgeType),
              line);
        }
        default -> in.skip();
      }
    }
  }

  private static void declare(XmlCursor in, Declarations declared) throws XMLStreamException {
    while (in.nextChild()) {
      String title = in.optional("title");
      declared.titles.put(in.required("id"), title);
      while (in.nextChild()) {
        if (in.name().equals("default")) {
          declared.defaults.put(title, in.text());
        } else {
          in.skip();
        }
      }
    }
  }

  private Attributes attributes(XmlCursor in, Declarations declared, String edgeType)
      throws XMLStreamException {
    Attributes attributes = new Attributes().putAll(declared.defaults);
    for (String name : List.of("id", "label", "weight")) {
      if (!in.optional(name).isEmpty()) {
        attributes.put(name, in.optional(name));
      }
    }
    while (in.nextChild()) {
      switch (in.name()) {
        case "attvalues" -> {
          for (; in.nextChild(); in.skip()) {
            String key = in.optional("for").isEmpty() ? in.optional("id") : in.optional("for");
            attributes.put(declared.titles.getOrDefault(key, key), in.optional("value"));
          }
        }
        case "position" -> {
          attributes.put("x", in.optional("x")).put("y", in.optional("y"));
          in.skip();
        }
        case "nodes", "edges" -> children(in, edgeType);
        default -> in.skip();
      }
    }
    return attributes;
  }
}
