package org.headroom.api.service;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * How likely a link is to congest. The controller samples it once into a {@link
 * org.headroom.api.CongestionCurve}, which is what inferences and policies see.
 */
@ConsumerType
public interface CongestionModel {
  /**
   * The value of log(p / (1 − p)) at a load of this many times the capacity. It must never fall as
   * the utilisation rises. Log-odds keep both tails exact, where a probability would round to 1.
   */
  double logOdds(double utilisation);

  /** The OSGi service. */
  @ConsumerType
  interface Factory {
    CongestionModel create(Context context);
  }
}
