package org.headroom.server.internal.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Belief;
import org.headroom.api.Network;
import org.headroom.api.Signal;
import org.headroom.api.service.Plan;
import org.headroom.experiment.Metric;
import org.headroom.server.internal.live.Flow;
import org.headroom.server.internal.live.History;
import org.headroom.server.internal.live.State;
import org.headroom.server.internal.live.Truth;
import org.headroom.topology.Layout;

/** A network in one round. */
final class ViewJson {
  /** Placing nodes is slow, and a page asks every second. */
  private final Map<Layout, Optional<Layout>> placed =
      Collections.synchronizedMap(new WeakHashMap<>());

  static ObjectNode beliefs(State state) {
    ObjectNode json = Json.object();
    ObjectNode links = json.putObject("links");
    for (int link = 0; link < state.network().linkCount(); link++) {
      links.set(state.network().linkIds().get(link), belief(state.beliefs().get(link)));
    }
    return json;
  }

  ObjectNode view(State state, long maxFlows) {
    Network network = state.network();
    Layout layout = place(state.declaration().layout());
    ObjectNode json =
        Json.object()
            .put("round", state.round())
            .put("flowCount", network.flowCount())
            .put("geographic", layout.geographic());
    json.set(
        "nodes",
        Json.array(
            layout.nodes(),
            node -> Json.object().put("id", node.id()).put("x", node.x()).put("y", node.y())));
    ArrayNode links = json.putArray("links");
    IntStream.range(0, network.linkCount()).forEach(link -> links.add(link(state, layout, link)));
    ArrayNode flows = json.putArray("flows");
    IntStream.range(0, network.flowCount())
        .limit(maxFlows)
        .forEach(flow -> flows.add(flow(state, flow)));
    Truth truth = state.truth();
    if (truth != null) {
      ObjectNode metrics = json.putObject("metrics");
      Stream.of(Metric.values())
          .forEach(metric -> metrics.put(metric.toString(), Json.finite(truth.score(metric))));
    }
    return json;
  }

  private Layout place(Layout layout) {
    // A value that is its own key would never leave a weak map.
    return placed
        .computeIfAbsent(
            layout, given -> Optional.of(given.placed()).filter(made -> !made.equals(given)))
        .orElse(layout);
  }

  private static ObjectNode link(State state, Layout layout, int link) {
    ObjectNode json = Json.object().put("id", state.network().linkIds().get(link));
    if (!layout.ends().isEmpty()) {
      Layout.Ends ends = layout.ends().get(link);
      json.put("from", layout.nodes().get(ends.from()).id())
          .put("to", layout.nodes().get(ends.to()).id());
    }
    json.put("flows", state.network().crossings().size(link))
        .put("load", state.allocation().loads().get(link))
        .put("price", state.allocation().prices().get(link));
    if (state.snapshot().decision().plan() instanceof Plan.Capacities targets) {
      json.put("target", targets.values().get(link));
    }
    if (state.truth() != null) {
      json.put("capacity", state.truth().capacities().get(link));
    }
    return json.set("belief", belief(state.beliefs().get(link)));
  }

  private static ObjectNode flow(State state, int flow) {
    String id = state.network().flowIds().get(flow);
    ObjectNode json =
        Json.object()
            .put("id", id)
            .put("weight", state.network().weight(flow))
            .put("rate", state.allocation().rates().get(flow));
    state
        .lastObservation()
        .filter(last -> last.network().flow(id) >= 0)
        .ifPresent(
            last -> {
              int then = last.network().flow(id);
              json.put("signal", Json.name(last.signal(then)));
              if (last.signal(then) != Signal.UNKNOWN) {
                json.put("reported", last.rates().get(then));
              }
            });
    return json.set("route", Json.texts(Flow.of(state.network(), flow).route()));
  }

  private static ObjectNode belief(Belief belief) {
    return Json.object()
        .put("mean", belief.mean())
        .put("sd", belief.sd())
        .put("low", belief.quantile(History.LOW))
        .put("high", belief.quantile(History.HIGH));
  }
}
