import java.util.*;
import org.headroom.api.*;
import org.headroom.api.service.*;

/** Proportional fairness among sessions, each of which may send over several routes. */
@Provides(name = "multipath", attributes = "session")
public class Multipath implements Solver.Factory {
  private static final int STEPS = 60;

  /** A session spends its weight on its routes in proportion to what each gave it last time. */
  public Solver create(Context context) {
    Solver single = context.factory(Solver.Factory.class, "default").create(context);
    return (network, capacities, prices) -> {
      Solution solution = single.solve(network, capacities, prices);
      for (int step = 0; step < STEPS; step++) {
        Values rates = solution.allocation().rates();
        Map<String, Double> totals = totals(network, rates);
        Network split = network.withUtilities(flow -> {
          Utility own = network.utility(flow);
          double share = Math.max(1e-4, rates.get(flow) / totals.get(session(network, flow)));
          return new Utility(share, 1, own.min(), own.max());
        });
        solution = single.solve(split, capacities, solution.allocation().prices());
      }
      return solution;
    };
  }

  public Optional<Solver.Objective> objective(Context context) {
    return Optional.of((network, delivered, optimum) -> {
      Map<String, Double> got = totals(network, delivered);
      Map<String, Double> best = totals(network, optimum);
      double[] shares = got.keySet().stream().mapToDouble(id -> got.get(id) / best.get(id)).toArray();
      context.record("worst session", Arrays.stream(shares).min().orElse(1));
      return 1 - Math.exp(Arrays.stream(shares).map(Math::log).average().orElse(0));
    });
  }

  private static Map<String, Double> totals(Network network, Values rates) {
    Map<String, Double> totals = new TreeMap<>();
    for (int flow = 0; flow < network.flowCount(); flow++) {
      totals.merge(session(network, flow), rates.get(flow), Double::sum);
    }
    return totals;
  }

  private static String session(Network network, int flow) {
    return network.flowAttributes(flow).getOrDefault("session", network.flowIds().get(flow));
  }
}
