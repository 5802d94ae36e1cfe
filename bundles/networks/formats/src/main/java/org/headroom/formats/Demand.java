package org.headroom.formats;

import java.util.List;
import org.headroom.api.BadInputException;
import org.headroom.api.Utility;
import org.jspecify.annotations.Nullable;

/**
 * A flow that is asked for, between two nodes or over named links.
 *
 * @param id empty if it has none
 * @param route the links as the file writes them; empty if the flow is to be routed
 * @param utility null for a demand of zero
 */
public record Demand(
    String id, String from, String to, String route, @Nullable Utility utility, int line) {
  /** A demand's size is the flow's weight, so that rates follow demands where flows compete. */
  static Demand of(String id, String from, String to, double size, int line) {
    BadInputException.requireBetween("the demand", size, 0, Double.POSITIVE_INFINITY);
    return new Demand(id, from, to, "", size == 0 ? null : Utility.log(size), line);
  }

  /** The nodes that it is routed between; none if it has a route. */
  public List<String> ends() {
    return route.isEmpty() ? List.of(from, to) : List.of();
  }

  public String place() {
    return "line " + line;
  }
}
