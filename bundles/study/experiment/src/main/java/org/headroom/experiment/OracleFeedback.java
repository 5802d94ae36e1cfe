package org.headroom.experiment;

import java.util.BitSet;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.simulation.Feedback;
import org.headroom.registry.ServiceChoice;

/**
 * The reference arm's view of a round: each link reports its own state, which no real network does.
 * It shows what perfect feedback would be worth, and still holds no capacity.
 */
final class OracleFeedback {
  static final String NAME = "oracle";

  /** The inference that is shown these observations. */
  static final String INFERENCE = "ep";

  private final Network oneFlowPerLink;

  OracleFeedback(Network network) {
    NetworkBuilder builder = Network.builder();
    network.linkIds().forEach(builder::link);
    for (int link = 0; link < network.linkCount(); link++) {
      builder.flow(NAME + " " + link, Utility.log(1), link);
    }
    oneFlowPerLink = builder.build();
  }

  /** Whether a policy or an inference, with any settings, is the oracle. */
  static boolean isNamed(String service) {
    return ServiceChoice.parse(service).name().equalsIgnoreCase(NAME);
  }

  Observation reveal(Feedback feedback) {
    BitSet congested = feedback.congestedLinks();
    return Observation.of(
        oneFlowPerLink,
        feedback.observation().loads(),
        link -> congested.get(link) ? Signal.CONGESTED : Signal.CLEAR);
  }
}
