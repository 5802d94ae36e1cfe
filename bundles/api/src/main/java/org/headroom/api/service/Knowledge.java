package org.headroom.api.service;

import java.util.List;
import org.headroom.api.Belief;
import org.headroom.api.CongestionCurve;
import org.headroom.api.Observation;

/**
 * What is known about a network. The controller owns it, so it outlives any service.
 *
 * @param curve the congestion curve that is assumed
 * @param priors each link's belief before any observation
 * @param beliefs each link's belief now
 * @param recent the latest observations, oldest first; the beliefs already include them
 */
public record Knowledge(
    CongestionCurve curve, List<Belief> priors, List<Belief> beliefs, List<Observation> recent) {
  public Knowledge {
    priors = List.copyOf(priors);
    beliefs = List.copyOf(beliefs);
    recent = List.copyOf(recent);
  }

  /** The knowledge before any observation. */
  public static Knowledge initial(CongestionCurve curve, List<Belief> priors) {
    return new Knowledge(curve, priors, priors, List.of());
  }
}
