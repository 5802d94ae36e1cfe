package org.headroom.api.simulation;

import java.util.Map;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.api.Values;

/**
 * The truth in one round.
 *
 * @param network the flows that are present
 * @param capacities what each link has for them (the paper's b)
 * @param curves by link id, the congestion service that is its true curve, as {@code NAME} or
 *     {@code NAME:key=value}. Those of the world at the start hold throughout
 */
public record World(Network network, Values capacities, Map<String, String> curves) {
  public World(Network network, Values capacities) {
    this(network, capacities, Map.of());
  }

  public World {
    curves = Map.copyOf(curves);
    if (capacities.size() != network.linkCount()) {
      throw new BadInputException("a world needs one capacity for each link");
    }
    for (int link = 0; link < capacities.size(); link++) {
      BadInputException.requirePositive("a capacity", capacities.get(link));
    }
  }
}
