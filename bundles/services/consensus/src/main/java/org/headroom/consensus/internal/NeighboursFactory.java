package org.headroom.consensus.internal;

import static org.headroom.api.BadInputException.requireBetween;

import org.headroom.api.service.Consensus;
import org.headroom.api.service.Context;
import org.headroom.api.service.Provides;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Provides the consensus {@code neighbours}. */
@Component
@Provides(name = "neighbours", rank = 1, partitioned = true)
@Designate(ocd = NeighboursFactory.Config.class)
public final class NeighboursFactory implements Consensus.Factory {
  @ObjectClassDefinition(
      description = "The paper's consensus: link processes talk only to their neighbours")
  @interface Config {
    @AttributeDefinition(
        description = "Most neighbours of a link process; more of them agree in fewer steps",
        min = "4",
        max = "64")
    int degree() default 8;

    @AttributeDefinition(
        description =
            "Most links that count by average consensus; more of them count along a spanning tree",
        min = "0")
    int gossip() default 100;
  }

  @Override
  public Consensus create(Context context) {
    Config config = context.settings(Config.class);
    int degree = config.degree();
    requireBetween("gossip", config.gossip(), 0, Double.POSITIVE_INFINITY);
    requireBetween("degree", degree, 4, 64);
    return new NeighbourConsensus(
        links -> OverlayGraph.random(links, degree), config.gossip(), context);
  }
}
