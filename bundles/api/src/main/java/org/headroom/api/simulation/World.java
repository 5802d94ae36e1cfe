package org.headroom.api.simulation;

import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.api.Values;

/**
 * The truth in one round.
 *
 * @param network the flows that are present
 * @param capacities what each link has for them (the paper's b)
 */
public record World(Network network, Values capacities) {
  public World {
    if (capacities.size() != network.linkCount()) {
      throw new BadInputException("a world needs one capacity for each link");
    }
    for (int link = 0; link < capacities.size(); link++) {
      BadInputException.requirePositive("a capacity", capacities.get(link));
    }
  }
}
