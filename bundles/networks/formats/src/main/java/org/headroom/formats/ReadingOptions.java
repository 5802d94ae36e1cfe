package org.headroom.formats;

import java.util.Collections;
import java.util.List;
import org.headroom.api.BadInputException;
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
      if (!column.equals(SKIP) && Collections.frequency(columns, column) > 1) {
        throw new BadInputException("--columns has '" + column + "' twice; keep one");
      }
    }
  }

  /** From {@code --columns}, {@code --directed} and {@code --undirected}. */
  public static ReadingOptions of(List<String> columns, boolean directed, boolean undirected) {
    if (directed && undirected) {
      throw new BadInputException("--directed and --undirected contradict each other; give one");
    }
    return new ReadingOptions(columns, (directed || undirected) ? Boolean.valueOf(directed) : null);
  }
}
