package org.headroom.server.internal.http;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.headroom.api.Group;
import org.headroom.cli.JsonFields;
import org.headroom.controller.Findings;
import org.headroom.controller.ServiceEvent;
import org.headroom.controller.SlotStatus;
import org.headroom.registry.ServiceKind;
import org.headroom.server.ProxyState;
import org.headroom.server.internal.live.FlowDefinition;
import org.headroom.server.internal.live.LiveNetwork;
import org.headroom.server.internal.live.NetworkState;
import org.headroom.server.internal.live.ServerSettings;
import org.jspecify.annotations.Nullable;

/** What runs in a network, what its flows get, and what went wrong. */
record StatusJson(LiveNetwork live, NetworkState state, ProxyState proxy) {
  private static final int BRIEF_EVENTS = 20;
  private static final int BRIEF_FINDINGS = 5;
  private static final int MOST_FINDINGS = 1000;
  private static final int BRIEF_FLOWS = 20;
  private static final int MOST_FLOWS = 1000;

  JsonFields summary() {
    return new JsonFields()
        .put("id", live.id())
        .put("round", state.round())
        .put("links", state.network().linkCount())
        .put("flows", state.network().flowCount())
        .put("roundSeconds", ServerSettings.seconds(state.declaration().round()))
        .put("leaseSeconds", ServerSettings.seconds(state.declaration().lease()))
        .put("simulated", state.truth() != null)
        .put("paused", live.isPaused());
  }

  /** For the list of all networks. */
  JsonFields brief() {
    return upTo(BRIEF_EVENTS, BRIEF_FINDINGS, BRIEF_FLOWS);
  }

  JsonFields full() {
    return upTo(Integer.MAX_VALUE, MOST_FINDINGS, MOST_FLOWS)
        .put("lastChoices", state.history().choices());
  }

  /** Adds the first flows, and why the latest edit of a proxy's file is not in force. */
  JsonFields withFlows(JsonFields json, String field, long most) {
    Map<String, ProxyState.Port> ports = proxy.ports(live.id());
    Stream<String> first = state.network().flowIds().stream().limit(most);
    return json.put(field, first.map(id -> flow(id, ports.get(id))).toList())
        .putIfAny("fileError", proxy.fileError(live.id()).orElse(null));
  }

  static Map<ServiceKind, JsonFields> services(NetworkState state) {
    Map<ServiceKind, JsonFields> byKind = new LinkedHashMap<>();
    for (SlotStatus slot : state.services()) {
      JsonFields json =
          new JsonFields().put("wanted", slot.wanted()).put("running", slot.running());
      byKind.put(slot.kind(), json.put("bundle", slot.bundle()).put("problem", slot.problem()));
    }
    return byKind;
  }

  static JsonFields member(String id, double weight, @Nullable Group group) {
    JsonFields json = new JsonFields().put("id", id).put("weight", weight);
    return group == null ? json : json.put("group", group.id());
  }

  static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private JsonFields upTo(int latestEvents, int findings, int flows) {
    List<ServiceEvent> all = state.snapshot().events();
    Stream<ServiceEvent> events = all.stream().skip(Math.max(0, all.size() - latestEvents));
    JsonFields json =
        summary().put("placement", state.placement()).put("units", state.declaration().units());
    withFlows(json, "firstFlows", flows)
        .put("services", services(state))
        .put("problems", live.problems(state))
        .put("events", events.map(StatusJson::event).toList());
    return FindingsJson.of(state, proxy.ports(live.id()))
        .addTo(json, Findings.of(state.snapshot()), findings)
        .put("counters", new TreeMap<>(state.snapshot().counts()));
  }

  private JsonFields flow(String id, ProxyState.@Nullable Port port) {
    int number = state.network().flow(id);
    FlowDefinition flow = FlowDefinition.of(state.network(), number);
    JsonFields json =
        member(id, flow.utility().weight(), flow.utility().group())
            .put("rate", state.allocation().rates().get(number))
            .putIfAny("signal", state.lastSignal(id).map(StatusJson::name).orElse(null))
            .putIfAny("reported", state.hasReported(id) ? state.lastRate(id) : null)
            .put("route", flow.route());
    if (port == null) {
      return json;
    }
    if (port.target() == null) {
      json.put("direction", port.download() ? "down" : "up");
    } else {
      json.put("target", port.target()).put("refused", port.refused());
    }
    return json.putIfAny("pausedUntil", port.pausedUntil())
        .put("listen", port.listen())
        .put("unit", port.unit())
        .put("got", port.got())
        .put("connections", port.connections())
        .put("waiting", port.waiting())
        .put("paused", port.paused());
  }

  private static JsonFields event(ServiceEvent event) {
    return new JsonFields()
        .put("round", event.round())
        .put("kind", event.kind())
        .put("type", name(event.type()))
        .put("service", event.service())
        .put("reason", event.reason());
  }
}
