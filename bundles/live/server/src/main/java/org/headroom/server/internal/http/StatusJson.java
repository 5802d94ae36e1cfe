package org.headroom.server.internal.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import org.headroom.controller.Findings;
import org.headroom.controller.ServiceEvent;
import org.headroom.controller.SlotStatus;
import org.headroom.plugins.PluginJar;
import org.headroom.server.ProxyState;
import org.headroom.server.internal.live.LiveNetwork;
import org.headroom.server.internal.live.NetworkState;
import org.headroom.server.internal.live.ServerSettings;

/** What runs, and what went wrong. */
final class StatusJson {
  private static final int BRIEF_EVENTS = 20;
  private static final int BRIEF_FINDINGS = 5;
  private static final int MOST_FINDINGS = 1000;
  private static final int BRIEF_FLOWS = 20;
  private static final int MOST_FLOWS = 1000;

  private StatusJson() {}

  static ObjectNode summary(LiveNetwork network) {
    return summary(network, network.state());
  }

  /** For the list of all networks. */
  static ObjectNode brief(LiveNetwork network, ProxyState proxy) {
    return network(network, proxy, BRIEF_EVENTS, BRIEF_FINDINGS, BRIEF_FLOWS);
  }

  static ObjectNode full(LiveNetwork network, ProxyState proxy) {
    ObjectNode json = network(network, proxy, Integer.MAX_VALUE, MOST_FINDINGS, MOST_FLOWS);
    network.state().history().choices().forEach(json.putObject("lastChoices")::put);
    return json;
  }

  private static ObjectNode network(
      LiveNetwork network, ProxyState proxy, int latestEvents, int findings, int flows) {
    NetworkState state = network.state();
    List<ServiceEvent> events = state.snapshot().events();
    ObjectNode json = summary(network, state).put("placement", state.placement());
    json.put("units", state.declaration().units());
    json.putArray("firstFlows").addAll(FlowJson.list(state, proxy.ports(network.id()), flows));
    proxy.fileError(network.id()).ifPresent(error -> json.put("fileError", error));
    json.set("services", services(state));
    json.set("problems", JsonTrees.texts(network.problems(state)));
    json.set(
        "events",
        JsonTrees.array(
            events.subList(Math.max(0, events.size() - latestEvents), events.size()),
            StatusJson::event));
    FindingsJson.addTo(
        json,
        Findings.of(state.snapshot()),
        RateUnits.of(state, proxy.ports(network.id())),
        findings);
    ObjectNode counters = json.putObject("counters");
    new TreeMap<>(state.snapshot().counts()).forEach(counters::put);
    return json;
  }

  static ObjectNode services(NetworkState state) {
    ObjectNode json = JsonTrees.object();
    for (SlotStatus slot : state.services()) {
      json.putObject(slot.kind().toString())
          .put("wanted", slot.wanted().toString())
          .put("running", Objects.toString(slot.running(), null))
          .put("bundle", slot.bundle())
          .put("problem", slot.problem());
    }
    return json;
  }

  static ObjectNode plugin(PluginJar jar) {
    return JsonTrees.object()
        .put("file", jar.file())
        .put("state", JsonTrees.name(jar.state()))
        .put("bundle", jar.bundle())
        .put("version", jar.version())
        .put("sha256", jar.sha256())
        .put("problem", jar.problem().isEmpty() ? null : jar.problem())
        .set("services", JsonTrees.texts(jar.services()));
  }

  private static ObjectNode summary(LiveNetwork network, NetworkState state) {
    return JsonTrees.object()
        .put("id", network.id())
        .put("round", state.round())
        .put("links", state.network().linkCount())
        .put("flows", state.network().flowCount())
        .put("roundSeconds", ServerSettings.seconds(state.declaration().round()))
        .put("leaseSeconds", ServerSettings.seconds(state.declaration().lease()))
        .put("simulated", network.isSimulated())
        .put("paused", network.isPaused());
  }

  private static ObjectNode event(ServiceEvent event) {
    return JsonTrees.object()
        .put("round", event.round())
        .put("kind", event.kind().toString())
        .put("type", JsonTrees.name(event.type()))
        .put("service", event.service())
        .put("reason", event.reason());
  }
}
