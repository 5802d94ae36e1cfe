package org.headroom.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects links, then flows. Whatever it refuses leaves it as it was. */
public final class NetworkBuilder {
  private final List<String> links = new ArrayList<>();
  private final IdTable linkIds = new IdTable(links);
  private final List<String> flows = new ArrayList<>();
  private final IdTable flowIds = new IdTable(flows);

  /** For each link, the last call of {@link #check} that met it. */
  private long[] lastMet = {};

  private long checks;
  private int[] starts = new int[17];
  private int[] entries = new int[64];
  private double[] weights = new double[16];

  /** The utilities from the first on that is more than a weight. Most networks have none. */
  private final List<Utility> shaped = new ArrayList<>();

  private SharingRules rules = SharingRules.NONE;

  NetworkBuilder() {}

  public NetworkBuilder link(String id) {
    if (!linkIds.add(id)) {
      throw new BadInputException("two links have the id '" + id + "'; give each its own");
    }
    return this;
  }

  public NetworkBuilder rules(SharingRules given) {
    rules = given;
    return this;
  }

  /** Adds a flow over links that are named by id. */
  public NetworkBuilder flow(String id, Utility utility, List<String> route) {
    int[] numbers = new int[route.size()];
    for (int hop = 0; hop < numbers.length; hop++) {
      int number = linkIds.find(route.get(hop));
      if (number < 0) {
        throw new BadInputException(
            "flow '%s' crosses the unknown link '%s'; add the link or correct the route"
                .formatted(id, route.get(hop)));
      }
      numbers[hop] = number;
    }
    return flow(id, utility, numbers);
  }

  /** Adds a flow over links that are named by number, counted in the order they were added. */
  public NetworkBuilder flow(String id, Utility utility, int... route) {
    check(id, route);
    if (!flows.isEmpty()) {
      boolean maxMin = !shaped.isEmpty() && shaped.get(0).isMaxMin();
      requireSameFairness(flows.get(0), id, utility.isMaxMin() == maxMin);
    }
    requireNewFlow(id, flowIds.add(id));
    int flow = flows.size() - 1;
    if (flow == weights.length) {
      weights = Arrays.copyOf(weights, 2 * flow);
      starts = Arrays.copyOf(starts, 2 * flow + 1);
    }
    int end = starts[flow] + route.length;
    if (end > entries.length) {
      entries = Arrays.copyOf(entries, 2 * end);
    }
    System.arraycopy(route, 0, entries, starts[flow], route.length);
    starts[flow + 1] = end;
    weights[flow] = utility.weight();
    if (!shaped.isEmpty() || !utility.isPlainLog()) {
      shaped.add(utility);
    }
    return this;
  }

  public Network build() {
    return build(new Alone(links.size()));
  }

  /** Builds one member's part of a network whose other links are behind {@code peers}. */
  public Network build(Peers peers) {
    int count = flows.size();
    int plain = count - shaped.size();
    return new Network(
        new Network.Ids(links),
        new Network.Ids(flows),
        new Incidence(Arrays.copyOf(starts, count + 1), Arrays.copyOf(entries, starts[count])),
        UtilityTable.of(
            count, flow -> flow < plain ? Utility.log(weights[flow]) : shaped.get(flow - plain)),
        rules,
        peers);
  }

  static void requireNewFlow(String id, boolean isNew) {
    if (!isNew) {
      throw new BadInputException("two flows have the id '" + id + "'; give each its own");
    }
  }

  static void requireSameFairness(String first, String id, boolean same) {
    if (!same) {
      throw new BadInputException(
          "of the flows '%s' and '%s', only one has alpha max-min; give it to all flows or to none"
              .formatted(first, id));
    }
  }

  private void check(String id, int[] route) {
    if (route.length == 0) {
      throw new BadInputException("flow '" + id + "' has an empty route; list at least one link");
    }
    if (lastMet.length < links.size()) {
      lastMet = new long[2 * links.size()];
    }
    checks++;
    for (int link : route) {
      if (link < 0 || link >= links.size()) {
        throw new BadInputException("flow '" + id + "' crosses a link number that was not added");
      }
      if (lastMet[link] == checks) {
        throw new BadInputException(
            "flow '%s' crosses link '%s' twice; list it once".formatted(id, links.get(link)));
      }
      lastMet[link] = checks;
    }
  }
}
