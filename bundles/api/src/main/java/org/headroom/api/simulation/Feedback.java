package org.headroom.api.simulation;

import java.util.BitSet;
import org.headroom.api.Observation;

/**
 * What happened in a simulated round.
 *
 * @param observation what the flows report, which is all that a controller gets
 * @param congestedLinks which links really congested (the paper's z)
 */
public record Feedback(Observation observation, BitSet congestedLinks) {
  public Feedback {
    congestedLinks = (BitSet) congestedLinks.clone();
  }

  @Override
  public BitSet congestedLinks() {
    return (BitSet) congestedLinks.clone();
  }
}
