package org.headroom.formats;

import static org.headroom.text.ErrorPhrases.badInput;
import static org.headroom.text.ErrorPhrases.checkInput;
import static org.headroom.text.ErrorPhrases.quote;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.headroom.common.Spelling;
import org.headroom.text.DecodedText;
import org.headroom.text.Flags;
import org.headroom.text.Ids;
import org.headroom.text.JsonCursor;

/** A graph in JSON: node-link, NetworkX's adjacency, Cytoscape's, Gephi's, or a list of edges. */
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
    graph.endsVary = true;
    NodeLinkReader reader = new NodeLinkReader(graph);
    JsonCursor.readWhole(text, reader::document);
    if (reader.hasAdjacency && !reader.hasEdges) {
      // A second pass, since the nodes may stand after their neighbours.
      JsonCursor.read(text, reader::adjacency);
    } else if (!reader.hasEdges) {
      String advice =
          Spelling.nearest("edges", reader.otherKeys)
              .or(() -> Spelling.nearest("links", reader.otherKeys))
              .map(near -> "did you mean one of them by " + quote(near) + "?")
              .orElse("list the edges under one of them");
      throw badInput("the graph has neither 'edges' nor 'links'; %s", advice);
    }
  }

  private void document(JsonCursor in) {
    if (in.isList()) {
      graph.directions = DirectionRule.DIRECTED_IF_ANY_IS_REVERSED;
      edges(in);
    } else {
      fields(in);
    }
  }

  private void fields(JsonCursor in) {
    for (String key : in.fields("a graph")) {
      switch (Ids.fold(key)) {
        case "directed" -> {
          directed = Flags.parse("'directed'", in.text("'directed'"));
          graph.directions = directed ? DirectionRule.DIRECTED : DirectionRule.STATED;
        }
        case "options" -> {
          if (JsonAttributes.read(in).first("type").equals("directed")) {
            graph.directions = DirectionRule.DIRECTED;
          }
        }
        case "nodes" -> in.forEachItem("'nodes'", position -> node(in, position));
        case "edges", "links" -> edges(in);
        case "elements" -> fields(in);
        case "adjacency" -> hasAdjacency = true;
        case "graph" -> properties(in);
        case "multigraph", "data", "attributes" -> {}
        default -> {
          otherKeys.add(key);
          graph.note("the key " + quote(key) + " is not used");
        }
      }
    }
  }

  private void node(JsonCursor in, int position) {
    Attributes node =
        in.isObject() ? JsonAttributes.read(in) : new Attributes().put("id", bareId(in));
    String id = node.first("id", "key");
    // D3 leaves ids out, and its edges count positions.
    graph.nodes.add(id.isEmpty() ? String.valueOf(position) : id, node);
  }

  private static String bareId(JsonCursor in) {
    return in.isList()
        ? String.join(",", JsonAttributes.items(in, new Attributes()))
        : in.id("a node");
  }

  private NodeLinkReader adjacency(JsonCursor in) {
    while (in.nextField() && !Ids.fold(in.key()).equals("adjacency")) {
      in.skip();
    }
    Iterator<String> nodes = graph.nodes.ids.ids().iterator();
    Set<String> done = new HashSet<>();
    in.forEachItem(
        "'adjacency'",
        position -> {
          checkInput(
              nodes.hasNext(), "'adjacency' is longer than 'nodes'; give a list for each node");
          String from = nodes.next();
          in.forEachItem("the neighbours of a node", unused -> neighbour(in, from, done));
          done.add(from);
        });
    checkInput(!nodes.hasNext(), "'adjacency' is shorter than 'nodes'; give a list for each node");
    return this;
  }

  private void neighbour(JsonCursor in, String from, Set<String> done) {
    in.requireObject("a neighbour");
    Attributes edge = JsonAttributes.read(in);
    String to = edge.required("a neighbour", "id");
    // Both ends list an undirected edge.
    if (directed || !done.contains(to)) {
      graph.edge(from, to, false, edge.put("id", ""), in.line());
    }
  }

  private void edges(JsonCursor in) {
    checkInput(!hasEdges, "the edges are listed twice; keep either 'edges' or 'links'");
    hasEdges = true;
    in.forEachItem(
        "the list of edges",
        position -> {
          in.requireObject("an edge");
          Attributes edge = JsonAttributes.read(in);
          String from = edge.required("an edge", "source", "from");
          graph.edge(from, edge.required("an edge", "target", "to"), false, edge, in.line());
        });
  }

  private void properties(JsonCursor in) {
    for (String key : in.fields()) {
      if (Ids.fold(key).equals("demands") && !in.isNull()) {
        in.fields("'demands'").forEach(from -> demands(in, Ids.require(from)));
      }
    }
  }

  private void demands(JsonCursor in, String from) {
    for (String to : in.fields("the demands of a node")) {
      graph.demand(Demand.of("", from, Ids.require(to), in.number("the demand"), in.line()));
    }
  }
}
