package org.headroom.api.service;

import org.headroom.api.Observation;
import org.headroom.api.Values;

/**
 * Which flows got less than they wanted in one round, and how far the links account for that.
 *
 * @param reports what each flow got, and its signal
 * @param shares for each flow, what it got as a share of what it wanted; NaN if that is not known
 * @param unexplained for each flow, the share that its path lost and no full link accounts for
 * @param passed for each link that was full, the share that it let through of the flows it cut;
 *     else 1
 * @param noise the standard deviation of a share
 */
public record Shortfalls(
    Observation reports, Values shares, Values unexplained, Values passed, double noise) {
  /** A round in which no shortfall can show. */
  public static Shortfalls none(Observation round) {
    int flows = round.network().flowCount();
    return new Shortfalls(
        round,
        Values.tabulate(flows, flow -> Double.NaN),
        Values.zeros(flows),
        Values.tabulate(round.network().linkCount(), link -> 1),
        0);
  }
}
