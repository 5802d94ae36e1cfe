package org.headroom.simulator.internal;

import org.headroom.api.service.Context;
import org.headroom.api.service.Provides;
import org.headroom.api.simulation.Simulator;
import org.headroom.api.simulation.World;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.Designate;

/** The built-in simulator. */
@Component
@Provides(name = "standard", rank = 1)
@Designate(ocd = Config.class)
public final class StandardSimulator implements Simulator.Factory {
  @Override
  public Simulator create(Context context, World start, long seed) {
    return new SigmoidSimulation(context, start, seed);
  }
}
