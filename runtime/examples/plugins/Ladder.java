import java.util.*;
import org.headroom.api.*;
import org.headroom.api.service.*;

/** Video, which plays at one of a few bitrates. What it gets between two of them is wasted. */
@Provides(name = "ladder", attributes = "ladder")
public class Ladder implements Solver.Factory {
  /** Rounds the fair rates down, and then moves the slowest flows up while there is room. */
  public Solver create(Context context) {
    Solver fair = context.factory(Solver.Factory.class, "default").create(context);
    return (network, capacities, prices) -> {
      Solution smooth = fair.solve(network, capacities, prices);
      double[] rates = smooth.allocation().rates().toArray();
      Arrays.setAll(rates, flow -> played(network, flow, rates[flow]));
      Queue<Integer> rising = new PriorityQueue<>(Comparator.comparingDouble(flow -> rates[flow]));
      for (int flow = 0; flow < rates.length; flow++) {
        rising.add(flow);
      }
      while (!rising.isEmpty()) {
        int flow = rising.remove();
        double before = rates[flow];
        rates[flow] = Arrays.stream(rungs(network, flow)).filter(rung -> rung > before).min().orElse(before);
        if (rates[flow] > before && fits(network, rates, capacities)) {
          rising.add(flow);
        } else {
          rates[flow] = before;
        }
      }
      Values chosen = Values.of(rates);
      Allocation allocation = new Allocation(chosen, smooth.allocation().prices(), network.loads(chosen));
      return new Solution(allocation, smooth.converged(), smooth.iterations(), smooth.overload(), smooth.gap());
    };
  }

  public Optional<Solver.Objective> objective(Context context) {
    return Optional.of((network, delivered, optimum) -> {
      Values played = Values.tabulate(delivered.size(), flow -> played(network, flow, delivered.get(flow)));
      context.record("wasted", 1 - played.stream().sum() / delivered.stream().sum());
      Values logs = Values.tabulate(played.size(), flow -> Math.log(played.get(flow) / optimum.get(flow)));
      return 1 - Math.exp(logs.stream().average().orElse(0));
    });
  }

  /** Below its ladder, or without one, a flow uses all that it gets. */
  private static double played(Network network, int flow, double rate) {
    return Arrays.stream(rungs(network, flow)).filter(rung -> rung <= rate).max().orElse(rate);
  }

  private static double[] rungs(Network network, int flow) {
    return Optional.ofNullable(network.flowAttributes(flow).get("ladder")).stream()
        .flatMap(text -> Arrays.stream(text.split(" +")))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static boolean fits(Network network, double[] rates, Values capacities) {
    Values loads = network.loads(Values.of(rates));
    return Values.tabulate(loads.size(), link -> loads.get(link) / capacities.get(link))
        .stream().allMatch(utilisation -> utilisation <= 1 + 1e-6);
  }
}
