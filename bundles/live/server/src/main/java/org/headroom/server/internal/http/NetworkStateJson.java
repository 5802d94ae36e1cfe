package org.headroom.server.internal.http;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.headroom.api.Belief;
import org.headroom.api.Histogram;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Finding;
import org.headroom.api.service.Plan;
import org.headroom.cli.JsonFields;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.server.internal.live.ChartFrame;
import org.headroom.server.internal.live.NetworkState;
import org.headroom.server.internal.live.RequestRefusedException.Reason;
import org.headroom.text.Ids;
import org.headroom.topology.MapLayout;

/** A network in one round. */
record NetworkStateJson(NetworkState state) {
  /** A belief whose sd is more than this share of its mean is no estimate to speak of. */
  private static final double WIDE = 0.25;

  /** A link has not been full if its highest load is below this quantile of its belief. */
  private static final double UNTRIED = 0.1;

  /** Placing nodes is slow, and a page asks every second. */
  private static final Map<MapLayout, Optional<MapLayout>> PLACED =
      Collections.synchronizedMap(new WeakHashMap<>());

  JsonFields beliefs() {
    JsonFields links = new JsonFields();
    for (int link = 0; link < state.network().linkCount(); link++) {
      links.put(state.network().linkIds().get(link), belief(link));
    }
    return new JsonFields().put("links", links);
  }

  JsonFields wholeBelief(String id) {
    int link = state.network().link(Ids.trim(id));
    if (link < 0) {
      throw Reason.NOT_FOUND.because("there is no link '" + id + "'; GET /beliefs lists them");
    }
    Belief belief = state.beliefs().get(link);
    JsonFields json = belief(link).put("round", state.round());
    return belief instanceof Histogram bins
        ? json.put("edges", bins.edges().stream().boxed().toList())
            .put("cumulative", bins.cumulative().stream().boxed().toList())
        : json.put("mu", belief.toLogNormal().mu()).put("sigma", belief.toLogNormal().sigma());
  }

  /** All that is drawn, but for the flows. */
  JsonFields view() {
    Network network = state.network();
    MapLayout layout = place(state.declaration().layout());
    Values granted = network.loads(state.allocation().rates());
    Values traffic = state.traffic().orElse(null);
    Map<String, Double> bounds = lowerBounds();
    List<JsonFields> links = new ArrayList<>();
    for (int link = 0; link < network.linkCount(); link++) {
      links.add(
          link(layout, link)
              .put("granted", granted.get(link))
              .putIfAny("traffic", traffic == null ? null : traffic.get(link))
              .put("atLeast", bounds.get(network.linkIds().get(link))));
    }
    Stream<JsonFields> groups =
        network.groups().stream().map(it -> StatusJson.member(it.id(), it.weight(), it.parent()));
    Stream<JsonFields> nodes =
        layout.nodes().stream()
            .map(it -> new JsonFields().put("id", it.id()).put("x", it.x()).put("y", it.y()));
    JsonFields metrics = new JsonFields();
    if (state.truth() != null) {
      state
          .truth()
          .metrics()
          .forEach((name, score) -> metrics.put(name, HistoryJson.finite(score)));
    }
    return new JsonFields()
        .put("round", state.round())
        .put("flowCount", network.flowCount())
        .put("units", state.declaration().units())
        .put("geographic", layout.geographic())
        .put("nodes", nodes.toList())
        .put("links", links)
        .put("groups", groups.toList())
        .putIfAny("metrics", state.truth() == null ? null : metrics);
  }

  /**
   * The links of which only a lower bound is known: those that the interpreter names, and those
   * with a wide band that no load has yet come near.
   */
  private Map<String, Double> lowerBounds() {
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

  private static MapLayout place(MapLayout layout) {
    // A value that is its own key would never leave a weak map.
    return PLACED
        .computeIfAbsent(
            layout, given -> Optional.of(given.placed()).filter(made -> !made.equals(given)))
        .orElse(layout);
  }

  private JsonFields link(MapLayout layout, int link) {
    String id = state.network().linkIds().get(link);
    JsonFields json = new JsonFields().put("id", id);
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
    return json.putIfAny("max", state.network().rules().linkMaxima().get(id))
        .putIfAny("capacity", state.truth() == null ? null : state.truth().capacities().get(link))
        .put("belief", belief(link));
  }

  private JsonFields belief(int link) {
    Belief belief = state.beliefs().get(link);
    JsonFields json = new JsonFields().put("mean", belief.mean()).put("sd", belief.sd());
    ChartFrame.QUANTILES.forEach(
        at -> json.put(at.getKey(), Math.min(belief.quantile(at.getValue()), Double.MAX_VALUE)));
    return json;
  }
}
