package org.headroom.api.service;

import java.util.List;
import java.util.Optional;
import org.headroom.api.Belief;
import org.headroom.api.CongestionCurve;
import org.headroom.api.Observation;
import org.osgi.annotation.versioning.ConsumerType;

/** Observations in, beliefs out. An instance follows one set of links; the flows may change. */
@ConsumerType
public interface Inference extends Resumable {
  /**
   * Takes in the observations made since the last call, oldest first: one, unless the prices had
   * not settled in between.
   *
   * @return a belief for each link
   */
  List<Belief> learn(List<Observation> fresh);

  /** As {@link #learn}, for a whole log and with time to spare: runs to convergence. */
  default List<Belief> converge(List<Observation> log) {
    return learn(log);
  }

  /** Where links congest, if this inference learns that. Policies then aim by it. */
  default Optional<CongestionCurve> curve() {
    return Optional.empty();
  }

  /** What goes with the latest beliefs, if this inference learns more than the capacities. */
  default Optional<Diagnosis> diagnosis() {
    return Optional.empty();
  }

  /** The OSGi service. */
  @ConsumerType
  interface Factory {
    /** Makes an instance that goes on from {@code start}, which another inference may have left. */
    Inference create(Context context, Knowledge start);
  }
}
