package org.headroom.proxy.internal.quota;

/**
 * A request as one quota saw it leave.
 *
 * @param cost in the unit of the rates
 * @param before the cost of all earlier requests that were not refused
 * @param pace the rate at which requests were leaving
 */
record Departure(double time, double cost, double before, double pace) {
  /** The length of its turn. */
  double gap() {
    return cost / pace;
  }

  /**
   * The mean rate of what passed from an earlier request up to this one, had it left at the end.
   */
  double rateSince(Departure start, double end) {
    return Math.max(start.cost, before - start.before) / Math.max(start.gap(), end - start.time);
  }
}
