package org.headroom.formats;

import static org.headroom.text.ErrorPhrases.checkInput;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.headroom.text.DecodedText;
import org.headroom.text.FileLimits;
import org.headroom.text.Ids;
import org.jspecify.annotations.Nullable;

/** Graphviz's DOT language, as Graphviz, NetworkX, igraph and containerlab write it. */
record DotReader(DotTokenizer in, TopologyBuilder graph, boolean directed) {
  /** A subgraph's nodes are remembered in case an edge follows, but not without bound. */
  private static final int MOST_IN_AN_END = 10_000;

  /** The defaults for edges between one pair of braces, and the nodes named there. */
  private record Scope(Attributes edge, Set<String> members, int depth) {
    void add(String member) {
      if (members.size() <= MOST_IN_AN_END) {
        members.add(member);
      }
    }
  }

  static void read(DecodedText text, TopologyBuilder graph) {
    DotTokenizer in = new DotTokenizer(text);
    in.read(() -> document(in, graph));
  }

  private static void document(DotTokenizer in, TopologyBuilder graph) {
    String kind = in.id("'graph'");
    boolean strict = kind.equalsIgnoreCase("strict");
    boolean directed = (strict ? in.id("'graph'") : kind).equalsIgnoreCase("digraph");
    new DotReader(in, graph, directed).block(new Scope(new Attributes(), new LinkedHashSet<>(), 0));
    if (strict) {
      graph.mergeRepeats();
    }
    in.take(";");
    if (!in.atEnd()) {
      checkInput(
          in.id("another graph").matches("(?i)strict|(di)?graph"),
          "more follows the end of the graph; check the braces above");
      graph.note(TopologyBuilder.SEVERAL_GRAPHS);
    }
  }

  /** Reads a name if there is one, and the statements in braces. Returns the nodes in them. */
  private Set<String> block(Scope outer) {
    FileLimits.requireDepth(outer.depth() + 1);
    if (!in.sees("{")) {
      in.id("a '{'");
    }
    in.expect("{");
    Scope scope =
        new Scope(new Attributes().putAll(outer.edge), new LinkedHashSet<>(), outer.depth + 1);
    while (!in.take("}")) {
      if (!in.take(";")) {
        statement(scope);
      }
    }
    scope.members().forEach(outer::add);
    return scope.members();
  }

  private void statement(Scope scope) {
    String id = in.sees("{") ? null : in.id("a node or a '}'");
    if (in.isKeyword(id, "edge")) {
      scope.edge().putAll(attributes());
    } else if (in.isKeyword(id, "node") || in.isKeyword(id, "graph")) {
      attributes();
    } else if (id != null && in.take("=")) {
      in.id("a value");
    } else {
      chain(id, scope);
    }
  }

  /** Reads nodes or a subgraph, any edges that lead on from there, and their attributes. */
  private void chain(@Nullable String first, Scope scope) {
    boolean subgraph = first == null || in.isKeyword(first, "subgraph");
    List<Set<String>> chain = new ArrayList<>(List.of(end(first, scope)));
    while (in.take("--") || in.take("->")) {
      chain.add(end(in.sees("{") ? null : in.id("a node"), scope));
    }
    Attributes own = attributes();
    if (chain.size() == 1 && !subgraph) {
      chain.get(0).forEach(node -> graph.nodes.describe(node, own));
    }
    for (int i = 1; i < chain.size(); i++) {
      edges(chain.get(i - 1), chain.get(i), new Attributes().putAll(scope.edge()).putAll(own));
    }
  }

  /** The nodes at one end of an edge: a list that starts with this id, or else a subgraph. */
  private Set<String> end(@Nullable String first, Scope scope) {
    if (first == null || in.isKeyword(first, "subgraph")) {
      return block(scope);
    }
    Set<String> nodes = new LinkedHashSet<>();
    for (String id = first; id != null; id = in.take(",") ? in.id("a node") : null) {
      nodes.add(graph.nodes.imply(Ids.require(id)));
      scope.add(id);
      while (in.take(":")) {
        in.id("a port");
      }
    }
    return nodes;
  }

  private void edges(Set<String> sources, Set<String> targets, Attributes attributes) {
    checkInput(
        Math.max(sources.size(), targets.size()) <= MOST_IN_AN_END,
        "an end of this edge has more than %s nodes; write the edges out",
        MOST_IN_AN_END);
    String arrows = attributes.first("dir");
    attributes.put("sourcearrow", arrows.matches("back|both") ? "normal" : "none");
    attributes.put("targetarrow", arrows.matches("forward|both") ? "normal" : "none");
    for (String from : sources) {
      for (String to : targets) {
        if (arrows.isEmpty() || !directed) {
          graph.edge(from, to, directed, attributes, in.line());
        } else {
          graph.drawnEdge(from, to, attributes, in.line());
        }
      }
    }
  }

  private Attributes attributes() {
    Attributes attributes = new Attributes();
    while (in.take("[")) {
      while (!in.take("]")) {
        if (!in.take(",") && !in.take(";")) {
          String name = in.id("an attribute or a ']'");
          put(attributes, name, in.take("=") ? in.id("a value") : "true");
        }
      }
    }
    return attributes;
  }

  private static void put(Attributes attributes, String name, String value) {
    if (name.equals("pos")) {
      String[] place = value.replace("!", "").split(",", 3);
      attributes.put("x", place[0].strip()).put("y", place.length > 1 ? place[1] : "");
    } else if (!name.equals("label")) {
      attributes.put(name, value);
    } else if (!value.startsWith("<") && !value.contains("\\N") && !value.contains("|")) {
      // A table, a record, or a text around the node's id is a picture and no name.
      attributes.put(name, value.replaceAll("\\\\[nlr]|\n", " "));
    }
  }
}
