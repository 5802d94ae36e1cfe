import java.util.*;
import org.headroom.api.*;
import org.headroom.api.service.*;

/** As in DCTCP, each flow backs off in proportion to the share of its packets that were marked. */
@Provides(name = "dctcp")
public class Dctcp implements Policy.Factory {
  @interface Config {
    /** The weight of the newest round in the running share of marks. */
    double gain() default 0.0625;

    /** What a flow adds in each round, as a share of its first rate. */
    double increase() default 0.02;
  }

  private record Sender(double rate, double step, double alpha) {}

  public Policy create(Context context) {
    Config config = context.settings(Config.class);
    return new Policy() {
      private Map<String, Sender> senders = Map.of();
      private long round = -1;

      public Plan plan(Situation now) {
        Map<String, Sender> next = new LinkedHashMap<>();
        for (String id : now.network().flowIds()) {
          Sender old = senders.get(id);
          // A policy is asked again within a round when a flow joins.
          next.put(id, old == null ? start(now, id, config)
              : now.round() == round ? old : react(old, marked(now, id), config));
        }
        senders = next;
        round = now.round();
        return new Plan.Rates(Values.of(next.values().stream().mapToDouble(Sender::rate).toArray()));
      }
    };
  }

  /** A flow starts at its weight's share of its tightest link. */
  private static Sender start(Situation now, String id, Config config) {
    Network network = now.network();
    Values weights = network.loads(Values.tabulate(network.flowCount(), network::weight));
    int flow = network.flow(id);
    double rate = Double.POSITIVE_INFINITY;
    for (int hop = network.routes().start(flow); hop < network.routes().end(flow); hop++) {
      int link = network.routes().at(hop);
      rate = Math.min(rate, now.belief(link).mean() * network.weight(flow) / weights.get(link));
    }
    return new Sender(rate, config.increase() * rate, 1);
  }

  private static Sender react(Sender old, OptionalDouble marked, Config config) {
    if (marked.isEmpty()) {
      return old;
    }
    double alpha = old.alpha() + config.gain() * (marked.getAsDouble() - old.alpha());
    // A round holds many windows, so the cut is made as often as there were marks.
    double rate = old.rate() * (1 - marked.getAsDouble() * alpha / 2) + old.step();
    return new Sender(rate, old.step(), alpha);
  }

  /** The share of marks that a flow last reported. One that sends only a bit gives 0 or 1. */
  private static OptionalDouble marked(Situation now, String id) {
    List<Observation> recent = now.knowledge().recent();
    Observation last = recent.isEmpty() ? null : recent.get(recent.size() - 1);
    int flow = last == null ? -1 : last.network().flow(id);
    if (flow < 0 || last.signal(flow) == Signal.UNKNOWN) {
      return OptionalDouble.empty();
    }
    double bit = last.signal(flow) == Signal.CONGESTED ? 1 : 0;
    return OptionalDouble.of(last.facts(flow).values().getOrDefault("marked", bit));
  }
}
