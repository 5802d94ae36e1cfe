import java.util.function.LongFunction;
import org.headroom.api.*;
import org.headroom.api.service.*;
import org.headroom.api.simulation.*;

/** Capacities that ebb and come back, under any of the built-in conditions. */
@Provides(name = "tidal", wraps = "queue")
public class Tidal implements Simulator.Factory {
  @interface Config {
    /** The share of a capacity that is gone at low tide. */
    double depth() default 0.3;

    /** Rounds from one low tide to the next. */
    int period() default 60;
  }

  public Simulator create(Context context, World start, long seed) {
    return replay(context, start, round -> start, seed);
  }

  public Simulator replay(Context context, World start, LongFunction<World> measured, long seed) {
    Config config = context.settings(Config.class);
    LongFunction<World> ebbing = round -> {
      World calm = measured.apply(round);
      double left = 1 - config.depth() * Math.pow(Math.sin(Math.PI * round / config.period()), 2);
      double[] capacities = calm.capacities().stream().map(full -> left * full).toArray();
      return new World(calm.network(), Values.of(capacities));
    };
    return context.factory(Simulator.Factory.class, "queue").replay(context, start, ebbing, seed);
  }
}
