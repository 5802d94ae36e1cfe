package org.headroom.simulation;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Utility;

/** Changed copies of a network. */
final class Networks {
  private Networks() {}

  static IntStream route(Network network, int flow) {
    Incidence routes = network.routes();
    return IntStream.range(routes.start(flow), routes.end(flow)).map(routes::at);
  }

  /** The flows of a network, with these utilities and routes over these links. */
  static Network rebuilt(
      Network network,
      List<String> links,
      IntFunction<Utility> utility,
      IntFunction<IntStream> route) {
    NetworkBuilder builder = Network.builder().rules(network.rules());
    links.forEach(builder::link);
    for (int flow = 0; flow < network.flowCount(); flow++) {
      builder.flow(network.flowIds().get(flow), utility.apply(flow), route.apply(flow).toArray());
    }
    return builder.build();
  }
}
