package org.headroom.formats;

import java.util.stream.Stream;
import org.headroom.text.DecodedText;
import org.headroom.text.Ids;
import org.headroom.text.RateParser;
import org.headroom.text.XmlCursor;

/** SNDlib's XML format. */
record SndlibXmlReader(XmlCursor in, TopologyBuilder graph) {
  /** Other programs call their root element "network" too. */
  static boolean holds(DecodedText text) {
    return text.isXml()
        && XmlCursor.root(text).equals("network")
        && Stream.of("sndlib", "<nodes", "<links", "<demands").anyMatch(text.head()::contains);
  }

  static void read(DecodedText text, TopologyBuilder graph) {
    XmlCursor.read(text, in -> new SndlibXmlReader(in, graph).children());
  }

  private void children() {
    for (String name : in.children()) {
      int line = in.line();
      String id = Ids.trim(in.optional("id"));
      switch (name) {
        case "networkStructure", "nodes", "links", "demands" -> children();
        case "node" -> graph.nodes.add(in.required("id"), fields(new Attributes()));
        case "link" -> {
          Attributes link = fields(new Attributes());
          String size = link.first("capacity");
          double capacity =
              size.isEmpty() ? Double.NaN : RateParser.number("the installed capacity", size);
          String from = link.required("a link", "source");
          String to = link.required("a link", "target");
          graph.edge(EdgeRecord.of(id, from, to, capacity, Double.NaN, line));
        }
        case "demand" -> {
          Attributes demand = fields(new Attributes());
          double size = RateParser.number("the demand", demand.required("a demand", "demandvalue"));
          String from = demand.required("a demand", "source");
          graph.demand(Demand.of(id, from, demand.required("a demand", "target"), size, line));
        }
        case "meta" -> {}
        default -> graph.note("the element <" + name + "> is not used");
      }
    }
  }

  private Attributes fields(Attributes fields) {
    for (String name : in.children()) {
      switch (name) {
        case "coordinates", "preInstalledModule" -> fields(fields);
        case "additionalModules", "admissiblePaths" -> {}
        default -> fields.put(name, in.text());
      }
    }
    return fields;
  }
}
