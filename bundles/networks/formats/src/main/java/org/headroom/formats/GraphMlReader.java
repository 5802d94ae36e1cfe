package org.headroom.formats;

import java.util.HashMap;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.headroom.api.BadInputException;
import org.headroom.text.DecodedText;
import org.headroom.text.Flags;
import org.headroom.text.XmlCursor;

/** GraphML. Key ids differ from file to file, so attributes are found by their declared names. */
final class GraphMlReader {
  private final TopologyBuilder graph;
  private final Map<String, String> names = new HashMap<>();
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
    graph.edge(
        from,
        to,
        directed,
        attributes.first("id").isEmpty() ? attributes.put("id", id) : attributes,
        line);
  }

  private Attributes data(XmlCursor in, Map<String, String> defaults) throws XMLStreamException {
    Attributes attributes = new Attributes();
    defaults.forEach(attributes::put);
    while (in.nextChild()) {
      if (in.name().equals("data")) {
        String key = in.required("key");
        attributes.put(names.getOrDefault(key, key), in.text());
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
