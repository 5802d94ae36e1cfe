package org.headroom.formats;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.headroom.api.BadInputException;
import org.headroom.text.DecodedText;
import org.headroom.text.Flags;
import org.headroom.text.XmlCursor;

/** GraphML. Key ids differ from file to file, so attributes are found by their declared names. */
final class GraphMlReader {
  private final TopologyBuilder graph;
  private final Map<String, String> names = new HashMap<>();
  private final Set<String> drawings = new HashSet<>();
  private final Map<String, String> nodeDefaults = new HashMap<>();
  private final Map<String, String> edgeDefaults = new HashMap<>();

  private GraphMlReader(TopologyBuilder graph) {
    this.graph = graph;
  }

  static void read(DecodedText text, TopologyBuilder graph) {
    XmlCursor.read(text, new GraphMlReader(graph)::document);
  }

  private void document(XmlCursor in) throws XMLStreamException {
    boolean found = false;
    while (in.nextChild()) {
      if (in.name().equals("key")) {
        key(in);
      } else if (in.name().equals("graph") && !found) {
        found = true;
        graph(in);
      } else {
        if (in.name().equals("graph")) {
          graph.note("the file holds several graphs: only the first is read");
        }
        in.skip();
      }
    }
  }

  private void key(XmlCursor in) throws XMLStreamException {
    String id = in.required("id");
    String name = in.optional("attr.name").isEmpty() ? id : in.optional("attr.name");
    String domain = in.optional("for").isEmpty() ? "all" : in.optional("for");
    names.put(id, name);
    if (in.optional("yfiles.type").endsWith("graphics")) {
      drawings.add(id);
    }
    while (in.nextChild()) {
      boolean isDefault = in.name().equals("default");
      String value = in.text();
      if (isDefault && (domain.equals("node") || domain.equals("all"))) {
        nodeDefaults.put(name, value);
      }
      if (isDefault && (domain.equals("edge") || domain.equals("all"))) {
        edgeDefaults.put(name, value);
      }
    }
  }

  private void graph(XmlCursor in) throws XMLStreamException {
    boolean directed = in.optional("edgedefault").equalsIgnoreCase("directed");
    while (in.nextChild()) {
      switch (in.name()) {
        case "node" -> graph.node(in.required("id"), data(in, nodeDefaults));
        case "edge" -> edge(in, directed);
        case "hyperedge" ->
            throw new BadInputException("a hyperedge is not a link; replace it with edges");
        default -> in.skip();
      }
    }
  }

  private void edge(XmlCursor in, boolean directedByDefault) throws XMLStreamException {
    int line = in.line();
    String id = in.optional("id");
    String from = in.required("source");
    String to = in.required("target");
    boolean directed =
        in.optional("directed").isEmpty()
            ? directedByDefault
            : Flags.parse("'directed'", in.optional("directed"));
    Attributes attributes = data(in, edgeDefaults);
    attributes.putIfAbsent("id", id);
    if (attributes.first("targetarrow").isEmpty()) {
      graph.edge(from, to, directed, attributes, line);
    } else {
      // yEd calls every graph directed; its arrows tell.
      graph.drawnEdge(from, to, attributes, line);
    }
  }

  /** Takes the first label, the place and the arrows from yEd's description of a shape. */
  private static void drawing(XmlCursor in, Attributes attributes) throws XMLStreamException {
    while (in.nextChild()) {
      switch (in.name()) {
        case "NodeLabel", "EdgeLabel" ->
            attributes.putIfAbsent("label", in.text().replace('\n', ' '));
        case "Geometry" -> {
          // On a screen, y grows downwards.
          attributes
              .putIfAbsent("x", in.optional("x"))
              .putIfAbsent("y", ("-" + in.optional("y")).replace("--", ""));
          in.skip();
        }
        case "Arrows" -> {
          attributes
              .put("sourcearrow", in.optional("source"))
              .put("targetarrow", in.optional("target"));
          in.skip();
        }
        default -> drawing(in, attributes);
      }
    }
  }

  /** Reads an element as an attribute, which may hold further elements, and returns its text. */
  private static String element(XmlCursor in, String name, Attributes outer)
      throws XMLStreamException {
    Attributes inner = new Attributes();
    if (!in.name().equals("data")) {
      in.forEachAttribute(inner::put);
    }
    Set<String> children = new HashSet<>();
    String text =
        in.text(
            child -> {
              children.add(child.name());
              return element(child, child.name(), inner);
            });
    outer.put(name, text).nest(name, children.isEmpty() ? inner.putIfAbsent("value", text) : inner);
    return text;
  }

  private Attributes data(XmlCursor in, Map<String, String> defaults) throws XMLStreamException {
    Attributes attributes = new Attributes();
    defaults.forEach(attributes::put);
    while (in.nextChild()) {
      if (in.name().equals("data")) {
        String key = in.required("key");
        if (drawings.contains(key)) {
          drawing(in, attributes);
        } else {
          element(in, names.getOrDefault(key, key), attributes);
        }
      } else if (in.name().equals("graph")) {
        graph.note("nested graphs are read as part of the outer one");
        graph(in);
      } else {
        in.skip();
      }
    }
    return attributes;
  }
}
