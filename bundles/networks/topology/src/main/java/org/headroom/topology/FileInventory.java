package org.headroom.topology;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * What a file holds, before any merging.
 *
 * @param edgesWithCapacity edges with a positive number in a capacity field
 * @param edgesWithSpeedInText other edges, whose speed could be read from a label
 * @param parallelEdges edges that repeat the ends of an earlier one
 * @param components connected parts, ignoring direction
 * @param demands records, those of zero and from a node to itself included
 * @param notes as {@link NetworkSource#notes}
 */
public record FileInventory(
    String format,
    int nodes,
    int edges,
    int edgesWithCapacity,
    int edgesWithSpeedInText,
    int directedEdges,
    int parallelEdges,
    int selfLoops,
    int components,
    int demands,
    List<String> notes) {
  public static FileInventory of(Path file, ImportRules rules) throws IOException {
    return FileImport.of(file, rules).inventory();
  }
}
