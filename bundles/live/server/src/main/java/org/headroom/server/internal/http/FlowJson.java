package org.headroom.server.internal.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.headroom.api.Group;
import org.headroom.api.Network;
import org.headroom.api.Signal;
import org.headroom.server.ProxyState;
import org.headroom.server.internal.live.FlowDefinition;
import org.headroom.server.internal.live.NetworkState;
import org.jspecify.annotations.Nullable;

/** What flows are granted and what they get, the same for the view, the status and the metrics. */
final class FlowJson {
  private FlowJson() {}

  /** The first flows of a network. */
  static List<ObjectNode> list(NetworkState state, Map<String, ProxyState.Port> ports, long most) {
    return IntStream.range(0, state.network().flowCount())
        .limit(most)
        .mapToObj(flow -> with(ports.get(state.network().flowIds().get(flow)), flow(state, flow)))
        .toList();
  }

  static ObjectNode group(Group group) {
    return in(
        group.parent(), JsonTrees.object().put("id", group.id()).put("weight", group.weight()));
  }

  private static ObjectNode in(@Nullable Group group, ObjectNode member) {
    return group == null ? member : member.put("group", group.id());
  }

  private static ObjectNode flow(NetworkState state, int flow) {
    Network network = state.network();
    String id = network.flowIds().get(flow);
    ObjectNode json =
        JsonTrees.object()
            .put("id", id)
            .put("weight", network.weight(flow))
            .put("rate", state.allocation().rates().get(flow));
    state
        .lastObservation()
        .filter(last -> last.network().flow(id) >= 0)
        .ifPresent(
            last -> {
              int then = last.network().flow(id);
              json.put("signal", JsonTrees.name(last.signal(then)));
              if (last.signal(then) != Signal.UNKNOWN) {
                json.put("reported", last.rates().get(then));
              }
            });
    return in(network.utility(flow).group(), json)
        .set("route", JsonTrees.texts(FlowDefinition.of(network, flow).route()));
  }

  private static ObjectNode with(ProxyState.@Nullable Port port, ObjectNode flow) {
    if (port == null) {
      return flow;
    }
    if (port.target() == null) {
      flow.put("direction", port.download() ? "down" : "up");
    } else {
      flow.put("target", port.target().toString()).put("refused", port.refused());
    }
    if (port.pausedUntil() != null) {
      flow.put("pausedUntil", port.pausedUntil().toString());
    }
    return flow.put("listen", port.listen())
        .put("unit", port.unit())
        .put("got", port.got())
        .put("connections", port.connections())
        .put("waiting", port.waiting())
        .put("paused", port.paused());
  }
}
