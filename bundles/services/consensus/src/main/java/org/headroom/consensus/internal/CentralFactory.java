package org.headroom.consensus.internal;

import org.headroom.api.service.Consensus;
import org.headroom.api.service.Context;
import org.headroom.api.service.Provides;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.Designate;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;

/** Provides the consensus {@code central}. */
@Component
@Provides(name = "central", partitioned = true)
@Designate(ocd = CentralFactory.Config.class)
public final class CentralFactory implements Consensus.Factory {
  @ObjectClassDefinition(description = "Gathers all scores in one place and sorts them")
  @interface Config {}

  @Override
  public Consensus create(Context context) {
    context.settings(Config.class); // Refuses any setting.
    return new CentralConsensus();
  }
}
