package org.headroom.simulator.internal;

import java.util.function.LongFunction;
import org.headroom.api.service.Context;
import org.headroom.api.service.Provides;
import org.headroom.api.simulation.Simulator;
import org.headroom.api.simulation.World;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.metatype.annotations.Designate;

/** The simulator {@code queue}. */
@Component
@Provides(name = "queue")
@Designate(ocd = QueueConfig.class)
public final class QueueSimulator implements Simulator.Factory {
  @Override
  public Simulator create(Context context, World start, long seed) {
    return replay(context, start, round -> start, seed);
  }

  @Override
  public Simulator replay(Context context, World start, LongFunction<World> measured, long seed) {
    return new QueueSimulation(context, start, measured, seed);
  }
}
