package org.headroom.api.service;

import java.util.List;
import org.headroom.api.Belief;
import org.headroom.api.CongestionCurve;
import org.headroom.api.Observation;

/**
 * What is known about a network. The controller owns it, so it outlives any service.
 *
 * @param curve the configured congestion curve; a policy gets the learnt one, if there is one
 * @param priors each link's belief before any observation
 * @param beliefs each link's belief now
 * @param recent the latest observations, oldest first; the beliefs already include them
 * @param diagnosis what else the inference has found
 */
public record Knowledge(
    CongestionCurve curve,
    List<Belief> priors,
    List<Belief> beliefs,
    List<Observation> recent,
    Diagnosis diagnosis) {
  public Knowledge {
    priors = List.copyOf(priors);
    beliefs = List.copyOf(beliefs);
    recent = List.copyOf(recent);
  }

  /** Knowledge with nothing found beside the beliefs. */
  public Knowledge(
      CongestionCurve curve, List<Belief> priors, List<Belief> beliefs, List<Observation> recent) {
    this(curve, priors, beliefs, recent, Diagnosis.none(beliefs.size()));
  }

  /** The knowledge before any observation. */
  public static Knowledge initial(CongestionCurve curve, List<Belief> priors) {
    return new Knowledge(curve, priors, priors, List.of());
  }
}
