package org.headroom.formats;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.IdIndex;

/** Finds a node by its name, which Headroom shows, or by the id that its file's edges use. */
public final class NodeLookup {
  private static final String CURE = "add the node or correct the id";
  private static final Pattern TUPLE_MARKS = Pattern.compile("[\\s()\\[\\]'\"]|\\.0$");

  private final IdIndex ids;
  private final IdIndex names;

  /** Built when first needed; -1 where two nodes look alike. */
  private final Map<String, Integer> tuples = new HashMap<>();

  public NodeLookup(IdIndex ids, IdIndex names) {
    this.ids = ids;
    this.names = names;
  }

  int withId(String id) {
    return ids.require(id, CURE);
  }

  /** The node with this name or, failing that, this id. */
  public int named(String text) {
    return find(text, names, ids);
  }

  /** The node with this id or, failing that, this name. */
  public int identified(String text) {
    return find(text, ids, names);
  }

  /**
   * How to find the nodes of these demands. One file means the same throughout, so if ids fit all
   * its demands and names do not, it means ids.
   */
  public ToIntFunction<String> reading(List<Demand> demands, Consumer<String> notes) {
    List<String> ends =
        demands.stream().flatMap(demand -> demand.ends().stream()).distinct().toList();
    boolean byId =
        ends.stream().anyMatch(end -> names.find(end) < 0)
            && ends.stream().allMatch(end -> ids.find(end) >= 0);
    String choice = byId ? "ids, since some are no names" : "names";
    String note = " is the name of one node and the id of another: the flows' nodes are read as ";
    ends.stream()
        .filter(
            end -> ids.find(end) >= 0 && names.find(end) >= 0 && ids.find(end) != names.find(end))
        .findFirst()
        .ifPresent(end -> notes.accept(ErrorPhrases.quote(end) + note + choice));
    return byId ? this::withId : this::named;
  }

  private int find(String text, IdIndex first, IdIndex second) {
    int node = first.find(text);
    node = node >= 0 ? node : second.find(text);
    node = node >= 0 ? node : findTuple(text);
    return node >= 0 ? node : names.require(text, CURE);
  }

  /** Tools write one tuple as (0, 1), [0, 1] or 0,1, and a table of floats writes 7 as 7.0. */
  private int findTuple(String text) {
    if (!text.contains(",") && !text.endsWith(".0")) {
      return -1;
    }
    if (tuples.isEmpty()) {
      for (IdIndex index : List.of(names, ids)) {
        Map<String, Integer> level = new HashMap<>();
        index.ids().forEach(id -> level.merge(bare(id), index.find(id), (a, b) -> -1));
        level.forEach(tuples::putIfAbsent);
      }
    }
    return tuples.getOrDefault(bare(text), -1);
  }

  private static String bare(String tuple) {
    return TUPLE_MARKS.matcher(tuple).replaceAll("");
  }
}
