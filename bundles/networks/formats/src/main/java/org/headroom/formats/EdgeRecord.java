package org.headroom.formats;

import org.headroom.api.BadInputException;

/**
 * One edge record of a file.
 *
 * @param id empty if it has none worth keeping
 * @param capacity 0 if it has none
 * @param fromText whether the capacity was read from a label
 * @param weight for routing; NaN if it has none
 */
public record EdgeRecord(
    String id,
    String from,
    String to,
    boolean directed,
    double capacity,
    boolean fromText,
    double weight,
    int line) {
  public EdgeRecord {
    BadInputException.requireBetween("the capacity", capacity, 0, Double.POSITIVE_INFINITY);
    if (!Double.isNaN(weight)) {
      BadInputException.requireBetween("the routing weight", weight, 0, 1e100);
    }
  }

  EdgeRecord asDirected() {
    return new EdgeRecord(id, from, to, true, capacity, fromText, weight, line);
  }
}
