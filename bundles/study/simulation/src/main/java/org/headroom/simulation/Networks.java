package org.headroom.simulation;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;

/** Changed copies of a network. */
final class Networks {
  private Networks() {}

  /** The flows of a network, with these routes over these links. */
  static Network rebuilt(Network network, List<String> links, IntFunction<IntStream> route) {

    NetworkBuilder builder = Network.builder().rules(network.rules());
    links.forEach(builder::link);
    for (int flow = 0; flow < network.flowCount(); flow++) {
      builder.flow(network.flowIds().get(flow), network.utility(flow), route.apply(flow).toArray());
    }
    return builder.build();
  }
}
