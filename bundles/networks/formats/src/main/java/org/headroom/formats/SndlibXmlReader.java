package org.headroom.formats;

import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.headroom.text.DecodedText;
import org.headroom.text.Ids;
import org.headroom.text.RateParser;
import org.headroom.text.XmlCursor;

/** SNDlib's XML format. */
final class SndlibXmlReader {
  private SndlibXmlReader() {}

  /** Other programs call their root element "network" too. */
  static boolean holds(DecodedText text) {
    return text.isXml()
        && XmlCursor.root(text).equals("network")
        && Stream.of("sndlib", "<nodes", "<links", "<demands").anyMatch(text.head()::contains);
  }

  static void read(DecodedText text, TopologyBuilder graph) {

    XmlCursor.read(text, in -> children(in, graph));
  }

  private static void children(XmlCursor in, TopologyBuilder graph) throws XMLStreamException {
    while (in.nextChild()) {
      int line = in.line();
      String id = Ids.trim(in.optional("id"));
      switch (in.name()) {
        case "networkStructure", "nodes", "links", "demands" -> children(in, graph);
        case "node" -> graph.node(in.required("id"), fields(in, new Attributes()));
        case "link" -> {
          Attributes link = fields(in, new Attributes());
          double capacity =
              link.first("capacity").isEmpty()
                  ? Double.NaN
                  : RateParser.number("the installed capacity", link.first("capacity"));
          String from = link.required("a link", "source");
          String to = link.required("a link", "target");
          graph.edge(EdgeRecord.of(id, from, to, capacity, Double.NaN, line));
        }
        case "demand" -> {
          Attributes demand = fields(in, new Attributes());
          double size = RateParser.number("the demand", demand.required("a demand", "demandvalue"));
          String from = demand.required("a demand", "source");
          graph.demand(Demand.of(id, from, demand.required("a demand", "target"), size, line));
        }
        case "meta" -> in.skip();
        default -> {
          graph.note("the element <" + in.name() + "> is not used");
          in.skip();
        }
      }
    }
  }

  private static Attributes fields(XmlCursor in, Attributes fields) throws XMLStreamException {
    while (in.nextChild()) {
      switch (in.name()) {
        case "coordinates", "preInstalledModule" -> fields(in, fields);
        case "additionalModules", "admissiblePaths" -> in.skip();
        default -> fields.put(in.name(), in.text());
      }
    }
    return fields;
  }
}
