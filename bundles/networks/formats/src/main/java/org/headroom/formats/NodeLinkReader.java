package org.headroom.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.headroom.text.DecodedText;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.Flags;
import org.headroom.text.Ids;
import org.headroom.text.JsonCursor;

/** Node-link JSON, as NetworkX, D3 and TopoHub write it. */
final class NodeLinkReader {
  private final TopologyBuilder graph;
  private final List<String> otherKeys = new ArrayList<>();
  private boolean hasEdges;

  private NodeLinkReader(TopologyBuilder graph) {
    this.graph = graph;
  }

  static void read(DecodedText text, TopologyBuilder graph) {
    NodeLinkReader reader = JsonCursor.read(text, new NodeLinkReader(graph)::document);
    if (!reader.hasEdges) {
      String advice =
          Spelling.nearest("edges", reader.otherKeys)
              .or(() -> Spelling.nearest("links", reader.otherKeys))
              .map(near -> "did you mean one of them by " + ErrorPhrases.quote(near) + "?")
              .orElse("list the edges under one of them");
      throw new BadInputException("the graph has neither 'edges' nor 'links'; " + advice);
    }
  }

  private NodeLinkReader document(JsonCursor in) throws IOException {
    in.requireObject("a graph");
    while (in.nextField()) {
      switch (Ids.fold(in.key())) {
        case "directed" -> graph.makeAllDirected(Flags.parse("'directed'", in.text("'directed'")));
        case "nodes" -> nodes(in);
        case "edges", "links" -> edges(in);
        case "graph" -> properties(in);
        case "multigraph" -> in.skip();
        default -> {
          otherKeys.add(in.key());
          graph.note("the key " + ErrorPhrases.quote(in.key()) + " is not used");
          in.skip();
        }
      }
    }
    in.requireEnd();
    return this;
  }

  private void nodes(JsonCursor in) throws IOException {
    in.requireList("'nodes'");
    while (in.nextItem()) {
      Attributes node =
          in.isObject() ? attributes(in) : new Attributes().put("id", in.id("a node"));
      // D3 leaves ids out, and its edges count positions.
      graph.node(
          node.first("id").isEmpty() ? String.valueOf(graph.nodeCount()) : node.first("id"), node);
    }
  }

  private void edges(JsonCursor in) throws IOException {
    in.requireList("the list of edges");
    if (hasEdges) {
      throw new BadInputException("the edges are listed twice; keep either 'edges' or 'links'");
    }
    hasEdges = true;
    while (in.nextItem()) {
      in.requireObject("an edge");
      Attributes edge = attributes(in);
      graph.edge(end(edge, "source", "from"), end(edge, "target", "to"), false, edge, in.line());
    }
  }

  private static String end(Attributes edge, String name, String otherName) {
    return edge.first(name, otherName).isEmpty()
        ? edge.required("an edge", name)
        : edge.first(name, otherName);
  }

  private void properties(JsonCursor in) throws IOException {

    if (!in.isObject()) {
      in.skip();
      return;
    }
    while (in.nextField()) {
      if (Ids.fold(in.key()).equals("demands") && !in.isNull()) {
        demands(in);
      } else {
        in.skip();
      }
    }
  }

  private void demands(JsonCursor in) throws IOException {
    in.requireObject("'demands'");
    while (in.nextField()) {
      String from = Ids.require(in.key());
      in.requireObject("the demands of a node");
      while (in.nextField()) {
        graph.demand(
            Demand.of("", from, Ids.require(in.key()), in.number("the demand"), in.line()));
      }
    }
  }

  private static Attributes attributes(JsonCursor in) throws IOException {
    Attributes attributes = new Attributes();
    while (in.nextField()) {
      String key = in.key();
      if (in.isList()) {
        List<String> items = items(in);
        if (key.equalsIgnoreCase("pos") && items.size() >= 2) {
          attributes.put("x", items.get(0)).put("y", items.get(1));
        } else {
          // NetworkX writes the tuples that name the nodes of a grid as lists.
          attributes.put(key, String.join(",", items));
        }
      } else if (in.isObject() || in.isNull()) {
        in.skip();
      } else {
        attributes.put(key, in.text(key));
      }
    }
    return attributes;
  }

  private static List<String> items(JsonCursor in) throws IOException {
    List<String> items = new ArrayList<>();
    for (; in.nextItem(); in.skip()) {
      items.add(in.isList() || in.isObject() || in.isNull() ? "" : in.text("an item"));
    }
    return items;
  }
}
