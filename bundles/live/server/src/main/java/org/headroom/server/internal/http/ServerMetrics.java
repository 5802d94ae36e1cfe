package org.headroom.server.internal.http;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.headroom.controller.SlotStatus;
import org.headroom.server.ProxyState;
import org.headroom.server.internal.live.LiveNetwork;
import org.headroom.server.internal.live.NetworkState;
import org.jspecify.annotations.Nullable;

/** The server's metrics. */
final class ServerMetrics {
  /** A larger network gets no series for each link or flow, which would swamp the scraper. */
  private static final int MAX_SERIES = 2000;

  private ServerMetrics() {}

  static PrometheusWriter of(RouteContext context, RequestCounters counters) {
    PrometheusWriter out = new PrometheusWriter();
    out.add("networks", "Networks that are being steered.", context.networks().all().size());
    out.add(
        "problems", "Those of the store, settings and cluster.", context.problems().get().size());
    out.add("plugin_problems", "Plugins that do not run.", context.pluginProblems().size());
    out.add("heap_bytes", "Heap in use after the latest garbage collection.", liveHeap());
    for (LiveNetwork network : context.networks().all()) {
      network(network, context.networks().proxy(), out.with("network", network.id()));
    }
    counters.addTo(out);
    return out;
  }

  private static void network(LiveNetwork live, ProxyState proxy, PrometheusWriter out) {
    NetworkState state = live.state();
    List<String> links = state.network().linkIds();
    out.add("rounds_total", "Rounds closed.", (double) state.round());
    out.add("links", "Links.", links.size());
    out.add("flows", "Flows present.", state.network().flowCount());
    out.add("reports_total", "Single reports stored.", (double) live.reportCount());
    out.add("leases_lost_total", "Flows removed for staying away.", (double) live.leasesLost());
    boolean wrong = proxy.fileError(live.id()).isPresent();
    out.add("file_error", "1 while the latest edit of the proxy's file is wrong.", wrong ? 1 : 0);
    for (SlotStatus slot : state.services()) {
      out.with("kind", slot.kind())
          .with("running", slot.running() == null ? "" : slot.running().name())
          .add("service_wanted", "1 if the wanted service runs.", slot.problem() == null ? 1 : 0);
    }
    for (Map.Entry<String, Long> count : new TreeMap<>(state.snapshot().counts()).entrySet()) {
      out.with("event", count.getKey())
          .add("service_events_total", "What services count.", count.getValue().doubleValue());
    }
    for (int link = 0; link < links.size() && links.size() <= MAX_SERIES; link++) {
      PrometheusWriter one = out.with("link", links.get(link));
      one.add("link_load", "Expected at the rates in force.", state.allocation().loads().get(link));
      one.add("link_price", "The price of the link.", state.allocation().prices().get(link));
      one.add("link_belief_mean", "The believed capacity.", state.beliefs().get(link).mean());
      one.add("link_belief_sd", "Its standard deviation.", state.beliefs().get(link).sd());
    }
    if (state.network().flowCount() <= MAX_SERIES) {
      FlowJson.list(state, proxy.ports(live.id()), MAX_SERIES).forEach(flow -> flow(flow, out));
    }
  }

  private static void flow(JsonNode flow, PrometheusWriter all) {
    PrometheusWriter out =
        all.with("flow", flow.get("id").asText()).with("unit", flow.path("unit").asText());
    add(out, "granted", "The flow's rate, in its unit.", flow.get("rate"));
    add(
        out,
        "got",
        "What it got in the last round.",
        flow.get(flow.has("got") ? "got" : "reported"));
    add(out, "connections", "Connections open at its port.", flow.get("connections"));
    add(out, "waiting", "Requests or connections that wait for their turn.", flow.get("waiting"));
    add(out, "refused_total", "Requests that its target has refused.", flow.get("refused"));
    add(out, "paused", "1 if the file pauses it.", flow.get("paused"));
    if (flow.has("pausedUntil")) {
      double end = (double) Instant.parse(flow.get("pausedUntil").asText()).getEpochSecond();
      out.add("flow_paused_until_seconds", "The Unix time until which its target stops it.", end);
    }
  }

  private static void add(
      PrometheusWriter out, String name, String help, @Nullable JsonNode value) {
    if (value != null) {
      out.add("flow_" + name, help, value.asDouble());
    }
  }

  private static double liveHeap() {
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .map(pool -> pool.getCollectionUsage())
        .filter(Objects::nonNull)
        .mapToLong(usage -> usage.getUsed())
        .sum();
  }
}
