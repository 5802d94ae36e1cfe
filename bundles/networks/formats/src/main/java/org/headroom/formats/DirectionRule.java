package org.headroom.formats;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import org.headroom.text.IdIndex;
import org.jspecify.annotations.Nullable;

/** How to tell whether edges go one way, by whether the file also lists them the other way. */
enum DirectionRule {
  /** The file says, or its format does. */
  STATED,
  /** The file says that all go one way, perhaps after it has listed them. */
  DIRECTED,
  /** Edges go both ways, and a note points out those that are listed both ways. */
  UNDIRECTED,
  /** Nobody lists every edge twice unless directions count. */
  DIRECTED_IF_ALL_ARE_REVERSED,
  /** NetworkX writes each edge of an undirected graph once. */
  DIRECTED_IF_ANY_IS_REVERSED,
  /** A matrix holds an undirected edge in two equal cells. */
  UNDIRECTED_IF_SYMMETRIC,
  /** Both ends of an undirected edge may list it. */
  LISTED_AT_BOTH_ENDS;

  /** Gives the edges their direction, and drops the second record of one that is listed twice. */
  void apply(
      List<EdgeRecord> edges, IdIndex nodes, @Nullable Boolean chosen, Consumer<String> notes) {
    if (this == STATED || this == DIRECTED) {
      if (chosen != null || this == DIRECTED) {
        edges.replaceAll(edge -> edge.withDirection(chosen == null || chosen));
      }
      return;
    }
    LongObjectHashMap<EdgeRecord> byEnds = new LongObjectHashMap<>();
    edges.forEach(edge -> byEnds.put(pair(nodes, edge.from(), edge.to()), edge));
    UnaryOperator<EdgeRecord> back = edge -> byEnds.get(pair(nodes, edge.to(), edge.from()));
    Predicate<EdgeRecord> reversed = edge -> back.apply(edge) != null;
    Predicate<EdgeRecord> lopsided = edge -> differ(edge, back.apply(edge));
    List<EdgeRecord> between = edges.stream().filter(e -> !e.from().equals(e.to())).toList();
    boolean any = between.stream().anyMatch(reversed);
    boolean all = any && between.stream().allMatch(reversed);
    boolean implied =
        switch (this) {
          case DIRECTED_IF_ALL_ARE_REVERSED -> all;
          case DIRECTED_IF_ANY_IS_REVERSED -> any;
          case UNDIRECTED_IF_SYMMETRIC -> !all || between.stream().anyMatch(lopsided);
          default -> false;
        };
    boolean directed = chosen == null ? implied : chosen;
    if (chosen == null && this != LISTED_AT_BOTH_ENDS) {
      note(directed, any, notes);
    }
    if (!directed && (this == UNDIRECTED_IF_SYMMETRIC || this == LISTED_AT_BOTH_ENDS)) {
      edges.removeIf(reversed.and(edge -> nodes.find(edge.from()) > nodes.find(edge.to())));
    }
    edges.replaceAll(edge -> edge.withDirection(directed));
  }

  private void note(boolean directed, boolean anyReversed, Consumer<String> notes) {
    String way = directed ? "directed (--undirected" : "undirected (--directed";
    String reading = "read as " + way + " says otherwise)";
    if (this == UNDIRECTED_IF_SYMMETRIC) {
      notes.accept("the matrix is " + (directed ? "not " : "") + "symmetric, and is " + reading);
    } else if (anyReversed) {
      notes.accept("the file states no direction and lists edges both ways: they are " + reading);
    } else if (this != UNDIRECTED) {
      notes.accept("the file states no direction: its edges are " + reading);
    }
  }

  private static boolean differ(EdgeRecord a, EdgeRecord b) {
    return Double.compare(a.capacity(), b.capacity()) != 0
        || Double.compare(a.weight(), b.weight()) != 0;
  }

  private static long pair(IdIndex nodes, String from, String to) {
    return (long) nodes.find(from) * nodes.ids().size() + nodes.find(to);
  }
}
