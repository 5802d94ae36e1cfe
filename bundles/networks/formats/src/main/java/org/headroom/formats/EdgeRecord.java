package org.headroom.formats;

import java.util.List;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;

/**
 * One edge record of a file.
 *
 * @param id empty if it has none worth keeping
 * @param capacity NaN if it has none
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
    if (!Double.isNaN(capacity)) {
      BadInputException.requireBetween("the capacity", capacity, 0, Double.POSITIVE_INFINITY);
    }
    if (!Double.isNaN(weight)) {
      BadInputException.requireBetween("the routing weight", weight, 0, 1e100);
    }
  }

  /** An undirected edge whose format has a place for each of its values. */
  static EdgeRecord of(
      String id, String from, String to, double capacity, double weight, int line) {
    return new EdgeRecord(id, from, to, false, capacity, false, weight, line);
  }

  List<String> ends() {
    return List.of(from, to);
  }

  /** A directed edge for each way that this one goes. */
  public Stream<EdgeRecord> eachWay() {
    String backId = id.isEmpty() ? "" : id + ":back";
    EdgeRecord back = new EdgeRecord(backId, to, from, true, capacity, fromText, weight, line);
    return directed ? Stream.of(this) : Stream.of(withDirection(true), back);
  }

  EdgeRecord withDirection(boolean oneWay) {
    return new EdgeRecord(id, from, to, oneWay, capacity, fromText, weight, line);
  }

  EdgeRecord withEnds(String source, String target) {
    return new EdgeRecord(id, source, target, directed, capacity, fromText, weight, line);
  }

  EdgeRecord withoutCapacity() {
    return new EdgeRecord(id, from, to, directed, Double.NaN, false, weight, line);
  }

  /** This edge with the values that a later statement of it gives. */
  EdgeRecord updatedBy(EdgeRecord later) {
    EdgeRecord sized = Double.isNaN(later.capacity) ? this : later;
    double routing = Double.isNaN(later.weight) ? weight : later.weight;
    return new EdgeRecord(id, from, to, directed, sized.capacity, sized.fromText, routing, line);
  }
}
