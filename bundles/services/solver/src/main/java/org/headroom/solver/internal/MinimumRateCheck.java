package org.headroom.solver.internal;

import java.util.Arrays;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.api.Peers;
import org.headroom.api.Values;

/** Refuses minimum rates that do not fit: no price, however high, would make them. */
final class MinimumRateCheck {
  /** Lets 0.1 + 0.2 fit into 0.3. */
  private static final double ROUNDING = 1e-13;

  private MinimumRateCheck() {}

  static void requireFit(Network network, double[] capacities) {
    String refusal = network.isPlainLog() ? "" : firstRefusal(network, capacities);
    String agreed = network.peers().alone() ? refusal : share(refusal, network.peers());
    if (!agreed.isEmpty()) {
      throw new BadInputException(agreed);
    }
  }

  private static String firstRefusal(Network network, double[] capacities) {
    Values minimums = Values.tabulate(network.flowCount(), flow -> network.utility(flow).min());
    Values needs = network.loads(minimums);

    for (int link = 0; link < capacities.length; link++) {
      String id = network.linkIds().get(link);
      if (needs.get(link) > capacities[link] * (1 + ROUNDING)) {
        return "the minimum rates on link '%s' add up to %s, more than its capacity of %s; lower a min or raise the capacity"
            .formatted(id, needs.get(link), capacities[link]);
      }
      if (needs.get(link) >= capacities[link] * (1 - ROUNDING)) {
        for (int flow : network.crossings().row(link).toArray()) {
          if (minimums.get(flow) == 0) {
            return "the minimum rates fill link '%s' and leave nothing for flow '%s'; lower a min or raise the capacity"
                .formatted(id, network.flowIds().get(flow));
          }
        }
      }
    }
    return "";
  }

  /** One part's refusal, in every part: all must fail together, or the others would wait. */
  private static String share(String refusal, Peers peers) {
    double speaker = Vectors.max(peers, refusal.isEmpty() ? -1 : peers.position(0));
    if (speaker < 0) {
      return "";
    }
    String mine = !refusal.isEmpty() && speaker == peers.position(0) ? refusal : "";
    double[] letters = new double[(int) Vectors.max(peers, mine.length())];
    Arrays.setAll(letters, i -> mine.isEmpty() ? 0 : mine.charAt(i));
    peers.max(letters);
    return new String(Arrays.stream(letters).mapToInt(c -> (int) c).toArray(), 0, letters.length);
  }
}
