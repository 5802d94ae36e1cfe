package org.headroom.formats;

import static org.headroom.text.ErrorPhrases.badInput;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.headroom.text.DecodedText;
import org.headroom.text.Flags;
import org.headroom.text.XmlCursor;

/** GraphML. Key ids differ from file to file, so attributes are found by their declared names. */
final class GraphMlReader {
  private final XmlCursor in;
  private final TopologyBuilder graph;
  private final Map<String, String> names = new HashMap<>();
  private final Set<String> drawings = new HashSet<>();
  private final Attributes nodeDefaults = new Attributes();
  private final Attributes edgeDefaults = new Attributes();

  private GraphMlReader(XmlCursor in, TopologyBuilder graph) {
    this.in = in;
    this.graph = graph;
  }

  static void read(DecodedText text, TopologyBuilder graph) {
    XmlCursor.read(text, in -> new GraphMlReader(in, graph).document());
  }

  private void document() {
    for (String name : in.children()) {
      if (name.equals("key")) {
        key();
      } else if (name.equals("graph") && graph.startsFirstGraph()) {
        graph();
      }
    }
  }

  private void key() {
    String id = in.required("id");
    String name = in.optional("attr.name", id);
    String domain = in.optional("for", "all");
    names.put(id, name);
    if (in.optional("yfiles.type").endsWith("graphics")) {
      drawings.add(id);
    }
    for (String child : in.children()) {
      String value = in.text();
      if (child.equals("default") && domain.matches("node|all")) {
        nodeDefaults.put(name, value);
      }
      if (child.equals("default") && domain.matches("edge|all")) {
        edgeDefaults.put(name, value);
      }
    }
  }

  private void graph() {
    boolean directed = in.optional("edgedefault").equalsIgnoreCase("directed");
    for (String name : in.children()) {
      switch (name) {
        case "node" -> graph.nodes.add(in.required("id"), data(nodeDefaults));
        case "edge" -> edge(directed);
        case "hyperedge" -> throw badInput("a hyperedge is not a link; replace it with edges");
        default -> {}
      }
    }
  }

  private void edge(boolean byDefault) {
    int line = in.line();
    String id = in.optional("id");
    String from = in.required("source");
    String to = in.required("target");
    boolean directed =
        Flags.parse("'directed'", in.optional("directed", String.valueOf(byDefault)));
    Attributes attributes = data(edgeDefaults).putIfAbsent("id", id);
    if (attributes.first("targetarrow").isEmpty()) {
      graph.edge(from, to, directed, attributes, line);
    } else {
      // yEd calls every graph directed; its arrows tell.
      graph.drawnEdge(from, to, attributes, line);
    }
  }

  private Attributes data(Attributes defaults) {
    Attributes attributes = new Attributes().putAll(defaults);
    for (String name : in.children()) {
      if (name.equals("data") && drawings.contains(in.required("key"))) {
        drawing(attributes);
      } else if (name.equals("data")) {
        String key = in.required("key");
        element(names.getOrDefault(key, key), attributes);
      } else if (name.equals("graph")) {
        graph.note("nested graphs are read as part of the outer one");
        graph();
      }
    }
    return attributes;
  }

  /** Takes the first label, the place and the arrows from yEd's description of a shape. */
  private void drawing(Attributes shape) {
    for (String name : in.children()) {
      switch (name) {
        case "NodeLabel", "EdgeLabel" -> shape.putIfAbsent("label", in.text().replace('\n', ' '));
        case "Geometry" -> {
          // On a screen, y grows downwards.
          String y = ("-" + in.optional("y")).replace("--", "");
          shape.putIfAbsent("x", in.optional("x")).putIfAbsent("y", y);
        }
        case "Arrows" ->
            shape
                .put("sourcearrow", in.optional("source"))
                .put("targetarrow", in.optional("target"));
        default -> drawing(shape);
      }
    }
  }

  /** Reads an element as an attribute, which may hold further elements, and returns its text. */
  private String element(String name, Attributes outer) {
    Attributes inner = new Attributes();
    if (!in.name().equals("data")) {
      in.forEachAttribute(inner::put);
    }
    Set<String> children = new HashSet<>();
    String text =
        in.text(
            child -> {
              children.add(child);
              return element(child, inner);
            });
    outer.put(name, text).nest(name, children.isEmpty() ? inner.putIfAbsent("value", text) : inner);
    return text;
  }
}
