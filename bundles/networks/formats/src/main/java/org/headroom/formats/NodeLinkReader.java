package org.headroom.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.headroom.text.DecodedText;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.Flags;
import org.headroom.text.Ids;
import org.headroom.text.JsonCursor;

/**
 * A graph in JSON: node-link, NetworkX's adjacency form, Cytoscape's, Gephi's, or a list of edges.
 */
final class NodeLinkReader {
  /** Of a graph, or of the first in a bare list of edges. */
  private static final List<String> KEYS =
      List.of("nodes", "edges", "links", "elements", "adjacency", "source", "from", "data");

  private final TopologyBuilder graph;
  private final List<String> otherKeys = new ArrayList<>();
  private boolean hasEdges;
  private boolean hasAdjacency;
  private boolean directed;

  private NodeLinkReader(TopologyBuilder graph) {
    this.graph = graph;
  }

  static void read(DecodedText text, TopologyBuilder graph) {
    JsonCursor.requireAnyKey(text, KEYS);
    graph.letEndsVary();
    NodeLinkReader reader = JsonCursor.read(text, new NodeLinkReader(graph)::document);
    if (reader.hasAdjacency && !reader.hasEdges) {
      // A second pass, since the nodes may stand after their neighbours.
      JsonCursor.read(text, reader::adjacency);
    } else if (!reader.hasEdges) {
      String advice =
          Spelling.nearest("edges", reader.otherKeys)
              .or(() -> Spelling.nearest("links", reader.otherKeys))
              .map(near -> "did you mean one of them by " + ErrorPhrases.quote(near) + "?")
              .orElse("list the edges under one of them");
      throw new BadInputException("the graph has neither 'edges' nor 'links'; " + advice);
    }
  }

  private NodeLinkReader document(JsonCursor in) throws IOException {
    if (in.isList()) {
      graph.directionBy(DirectionRule.DIRECTED_IF_ANY_IS_REVERSED);
      edges(in);
    } else {
      fields(in);
    }
    in.requireEnd();
    return this;
  }

  private void fields(JsonCursor in) throws IOException {
    in.requireObject("a graph");
    while (in.nextField()) {
      switch (Ids.fold(in.key())) {
        case "directed" -> {
          directed = Flags.parse("'directed'", in.text("'directed'"));
          graph.directionBy(directed ? DirectionRule.DIRECTED : DirectionRule.STATED);
        }
        case "options" -> {
          if (in.isObject() && JsonAttributes.read(in).first("type").equals("directed")) {
            graph.directionBy(DirectionRule.DIRECTED);
          }
          in.skip();
        }
        case "nodes" -> nodes(in);
        case "edges", "links" -> edges(in);
        case "elements" -> fields(in);
        case "adjacency" -> {
          hasAdjacency = true;
          in.skip();
        }
        case "graph" -> properties(in);
        case "multigraph", "data", "attributes" -> in.skip();
        default -> {
          otherKeys.add(in.key());
          graph.note("the key " + ErrorPhrases.quote(in.key()) + " is not used");
          in.skip();
        }
      }
    }
  }

  private void nodes(JsonCursor in) throws IOException {
    in.requireList("'nodes'");
    for (int position = 0; in.nextItem(); position++) {
      Attributes node =
          in.isObject() ? JsonAttributes.read(in) : new Attributes().put("id", bareId(in));
      // D3 leaves ids out, and its edges count positions.
      graph.node(
          node.first("id", "key").isEmpty() ? String.valueOf(position) : node.first("id", "key"),
          node);
    }
  }

  private static String bareId(JsonCursor in) throws IOException {
    return in.isList()
        ? String.join(",", JsonAttributes.items(in, new Attributes()))
        : in.id("a node");
  }

  private NodeLinkReader adjacency(JsonCursor in) throws IOException {
    while (in.nextField() && !Ids.fold(in.key()).equals("adjacency")) {
      in.skip();
    }
    in.requireList("'adjacency'");
    Set<String> done = new HashSet<>();
    for (String from : graph.nodeIds()) {
      if (!in.nextItem()) {
        throw new BadInputException(
            "'adjacency' is shorter than 'nodes'; give a list for each node");
      }
      in.requireList("the neighbours of a node");
      while (in.nextItem()) {
        in.requireObject("a neighbour");
        Attributes edge = JsonAttributes.read(in);
        String to = edge.required("a neighbour", "id");
        // Both ends list an undirected edge.
        if (directed || !done.contains(to)) {
          graph.edge(from, to, false, edge.put("id", ""), in.line());
        }
      }
      done.add(from);
    }
    if (in.nextItem()) {
      throw new BadInputException("'adjacency' is longer than 'nodes'; give a list for each node");
    }
    return this;
  }

  private void edges(JsonCursor in) throws IOException {
    in.requireList("the list of edges");
    if (hasEdges) {
      throw new BadInputException("the edges are listed twice; keep either 'edges' or 'links'");
    }
    hasEdges = true;
    while (in.nextItem()) {
      in.requireObject("an edge");
      Attributes edge = JsonAttributes.read(in);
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
}
