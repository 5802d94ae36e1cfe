package org.headroom.server.internal.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.headroom.api.Belief;
import org.headroom.api.Histogram;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Finding;
import org.headroom.api.service.Plan;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.server.ProxyState;
import org.headroom.server.internal.live.ChartFrame;
import org.headroom.server.internal.live.LiveNetwork;
import org.headroom.server.internal.live.NetworkState;
import org.headroom.server.internal.live.RequestRefusedException.Reason;
import org.headroom.text.Ids;
import org.headroom.topology.MapLayout;

/** A network in one round. */
final class NetworkStateJson {
  /** A belief whose sd is more than this share of its mean is no estimate to speak of. */
  private static final double WIDE = 0.25;

  /** A link has not been full if its highest load is below this quantile of its belief. */
  private static final double UNTRIED = 0.1;

  /** Placing nodes is slow, and a page asks every second. */
  private final Map<MapLayout, Optional<MapLayout>> placed =
      Collections.synchronizedMap(new WeakHashMap<>());

  static ObjectNode beliefs(NetworkState state) {
    ObjectNode json = JsonTrees.object();
    ObjectNode links = json.putObject("links");
    for (int link = 0; link < state.network().linkCount(); link++) {
      links.set(state.network().linkIds().get(link), belief(state.beliefs().get(link)));
    }
    return json;
  }

  static ObjectNode wholeBelief(NetworkState state, String id) {
    int link = state.network().link(Ids.trim(id));
    if (link < 0) {
      throw Reason.NOT_FOUND.because("there is no link '" + id + "'; GET /beliefs lists them");
    }
    Belief belief = state.beliefs().get(link);
    ObjectNode json = belief(belief).put("round", state.round());
    return belief instanceof Histogram bins
        ? json.putPOJO("edges", bins.edges().toArray())
            .putPOJO("cumulative", bins.cumulative().toArray())
        : json.put("mu", belief.toLogNormal().mu()).put("sigma", belief.toLogNormal().sigma());
  }

  ObjectNode view(LiveNetwork live, ProxyState proxy, long maxFlows) {
    NetworkState state = live.stateInCharge();
    Network network = state.network();
    MapLayout layout = place(state.declaration().layout());
    ObjectNode json =
        JsonTrees.object()
            .put("round", state.round())
            .put("flowCount", network.flowCount())
            .put("units", state.declaration().units())
            .put("geographic", layout.geographic());
    json.set(
        "nodes",
        JsonTrees.array(
            layout.nodes(),
            node -> JsonTrees.object().put("id", node.id()).put("x", node.x()).put("y", node.y())));
    ArrayNode links = json.putArray("links");
    Optional<Values> traffic = state.traffic();
    Values granted = network.loads(state.allocation().rates());
    Map<String, Double> bounds = lowerBounds(state);
    for (int link = 0; link < network.linkCount(); link++) {
      ObjectNode one = link(state, layout, link).put("granted", granted.get(link));
      if (traffic.isPresent()) {
        one.put("traffic", traffic.get().get(link));
      }
      links.add(one.put("atLeast", bounds.get(network.linkIds().get(link))));
    }
    json.set("groups", JsonTrees.array(network.groups(), FlowJson::group));
    json.putArray("flows").addAll(FlowJson.list(state, proxy.ports(live.id()), maxFlows));
    proxy.fileError(live.id()).ifPresent(error -> json.put("fileError", error));
    NetworkState.Truth truth = state.truth();
    if (truth != null) {
      ObjectNode metrics = json.putObject("metrics");
      truth.metrics().forEach((name, score) -> metrics.put(name, JsonTrees.finite(score)));
    }
    return json;
  }

  /**
   * The links of which only a lower bound is known: those that the interpreter names, and those
   * with a wide band that no load has yet come near.
   */
  private static Map<String, Double> lowerBounds(NetworkState state) {
    ControllerSnapshot.Learnt learnt = state.snapshot().learnt();
    Map<String, Double> bounds = new HashMap<>();
    for (int link = 0; link < state.network().linkCount(); link++) {
      Belief belief = learnt.beliefs().get(link);
      double peak = learnt.peakLoads().get(link);
      if (peak > 0 && belief.sd() > WIDE * belief.mean() && belief.quantile(UNTRIED) > peak) {
        bounds.put(state.network().linkIds().get(link), peak);
      }
    }
    learnt.findings().stream()
        .filter(finding -> finding.type() == Finding.Type.LOWER_BOUND)
        .forEach(finding -> bounds.put(finding.id(), finding.rate()));
    return bounds;
  }

  private MapLayout place(MapLayout layout) {
    // A value that is its own key would never leave a weak map.
    return placed
        .computeIfAbsent(
            layout, given -> Optional.of(given.placed()).filter(made -> !made.equals(given)))
        .orElse(layout);
  }

  private static ObjectNode link(NetworkState state, MapLayout layout, int link) {
    ObjectNode json = JsonTrees.object().put("id", state.network().linkIds().get(link));
    if (!layout.ends().isEmpty()) {
      MapLayout.Ends ends = layout.ends().get(link);
      json.put("from", layout.nodes().get(ends.from()).id())
          .put("to", layout.nodes().get(ends.to()).id());
    }
    json.put("flows", state.network().crossings().size(link))
        .put("load", state.allocation().loads().get(link))
        .put("price", state.allocation().prices().get(link));
    if (state.snapshot().decision().plan() instanceof Plan.Capacities targets) {
      json.put("target", targets.values().get(link));
    }
    Optional.ofNullable(state.network().rules().linkMaxima().get(json.get("id").asText()))
        .ifPresent(max -> json.put("max", max));
    if (state.truth() != null) {
      json.put("capacity", state.truth().capacities().get(link));
    }
    return json.set("belief", belief(state.beliefs().get(link)));
  }

  private static ObjectNode belief(Belief belief) {
    ObjectNode json = JsonTrees.object().put("mean", belief.mean()).put("sd", belief.sd());
    ChartFrame.QUANTILES.forEach(
        at -> json.put(at.getKey(), Math.min(belief.quantile(at.getValue()), Double.MAX_VALUE)));
    return json;
  }
}
