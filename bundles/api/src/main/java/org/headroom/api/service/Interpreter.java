package org.headroom.api.service;

import java.util.List;
import org.headroom.api.Interpretation;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Values;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Reports in, their meaning out: which round each is about, whether a flow had more to send, and
 * what held it back. It is the one service that guesses what a sender did not say. An instance
 * follows one set of links, unless it can {@link #relink}; the flows may change.
 */
@ConsumerType
public interface Interpreter extends Resumable {
  /** Called once for each round, in order, before the inference sees it. */
  Interpretation interpret(Observation round);

  /**
   * What a {@link Mapper} needs to know of a round. If it is called, {@link #interpret} follows for
   * the same reports, on the links that the mapper has chosen.
   */
  default Shortfalls shortfalls(Observation round) {
    return Shortfalls.none(round);
  }

  /**
   * Has the solver share out the policy's targets. An interpreter that has found flows to be
   * limited elsewhere hands on here what they do not use. It is called after each round, and when
   * flows join or leave.
   */
  default Solution share(Network network, Values targets, Values prices, Solver solver) {
    return solver.solve(network, targets, prices);
  }

  /** What it has found by the latest round. */
  default List<Finding> findings() {
    return List.of();
  }

  /** The OSGi service. */
  @ConsumerType
  interface Factory {
    /** Makes an instance that goes on after the recent observations of {@code start}. */
    Interpreter create(Context context, Knowledge start);
  }
}
