package org.headroom.formats;

import static org.headroom.text.ErrorPhrases.checkInput;

import java.util.Collections;
import java.util.List;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.Ids;
import org.jspecify.annotations.Nullable;

/**
 * What the user says where a file can be read in two ways.
 *
 * @param columns what the unnamed values after an edge's two nodes are; empty leaves it to the
 *     format
 * @param directed whether all edges go one way; null leaves it to the file
 */
public record ReadingOptions(List<String> columns, @Nullable Boolean directed) {
  public static final ReadingOptions NONE = new ReadingOptions(List.of(), null);

  static final String SKIP = "skip";
  static final String NEIGHBOURS = "neighbours";
  private static final List<String> COLUMNS = List.of("capacity", "weight", "id", SKIP, NEIGHBOURS);

  public ReadingOptions {
    List<String> given =
        columns.stream().map(Ids::fold).map(name -> name.replace("neighbors", NEIGHBOURS)).toList();
    boolean withEnds = given.size() >= 2 && given.subList(0, 2).equals(List.of("source", "target"));
    columns = given.subList(withEnds ? 2 : 0, given.size());
    for (String column : columns) {
      if (!COLUMNS.contains(column)) {
        throw ErrorPhrases.misspelt("--columns has no %s", column, COLUMNS);
      }
      boolean once = column.equals(SKIP) || Collections.frequency(columns, column) == 1;
      checkInput(once, "--columns has '%s' twice; keep one", column);
    }
  }

  /** From {@code --columns}, {@code --directed} and {@code --undirected}. */
  public static ReadingOptions of(List<String> columns, boolean directed, boolean undirected) {
    checkInput(
        !directed || !undirected, "--directed and --undirected contradict each other; give one");
    return new ReadingOptions(columns, (directed || undirected) ? Boolean.valueOf(directed) : null);
  }
}
