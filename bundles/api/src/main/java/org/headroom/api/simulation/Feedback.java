package org.headroom.api.simulation;

import java.util.BitSet;
import java.util.Optional;
import org.headroom.api.BadInputException;
import org.headroom.api.Observation;
import org.headroom.api.Values;

/**
 * What happened in a simulated round.
 *
 * @param observation what the flows report, which is all that a controller gets
 * @param congestedLinks which links really congested (the paper's z)
 * @param sent what each flow really put on its links
 * @param lyingFlows the flows whose reports are false on purpose
 * @param delivered what got through of each flow; if empty, each link cuts all its flows in the
 *     same proportion
 */
public record Feedback(
    Observation observation,
    BitSet congestedLinks,
    Values sent,
    BitSet lyingFlows,
    Optional<Values> delivered) {
  public Feedback {
    if (sent.size() != observation.rates().size() || delivered.orElse(sent).size() != sent.size()) {
      throw new BadInputException("feedback needs what was sent and delivered for each flow");
    }
    congestedLinks = (BitSet) congestedLinks.clone();
    lyingFlows = (BitSet) lyingFlows.clone();
  }

  public Feedback(Observation observation, BitSet congestedLinks, Values sent, BitSet lyingFlows) {
    this(observation, congestedLinks, sent, lyingFlows, Optional.empty());
  }

  /** A round in which each flow reports just what it sent, as in the paper. */
  public Feedback(Observation observation, BitSet congestedLinks) {
    this(observation, congestedLinks, observation.rates(), new BitSet());
  }

  @Override
  public BitSet congestedLinks() {
    return (BitSet) congestedLinks.clone();
  }

  @Override
  public BitSet lyingFlows() {
    return (BitSet) lyingFlows.clone();
  }
}
