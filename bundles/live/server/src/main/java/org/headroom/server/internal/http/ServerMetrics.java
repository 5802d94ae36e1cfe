package org.headroom.server.internal.http;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.headroom.controller.SlotStatus;
import org.headroom.server.ProxyState;
import org.headroom.server.internal.live.LiveNetwork;
import org.headroom.server.internal.live.NetworkState;
import org.jspecify.annotations.Nullable;

/** The server's metrics. */
final class ServerMetrics {
  /** A larger network gets no series for each link or flow, which would swamp the scraper. */
  private static final int MAX_SERIES = 2000;

  private final Map<Label, Total> requests = new ConcurrentHashMap<>();

  /** Templates, not paths, so that the labels are few. */
  private record Label(String method, List<String> route, int status) {}

  private record Total(LongAdder count, LongAdder nanos) {}

  void countRequest(Route route, int status, long nanos) {
    Total total =
        requests.computeIfAbsent(
            new Label(route.method(), route.template(), status),
            first -> new Total(new LongAdder(), new LongAdder()));
    total.count.increment();
    total.nanos.add(nanos);
  }

  String text(RouteContext context) {
    PrometheusWriter out = new PrometheusWriter();
    out.add("networks", "Networks that are being steered.", context.networks().all().size());
    out.add(
        "problems", "Those of the store, settings and cluster.", context.problems().get().size());
    out.add("plugin_problems", "Plugins that do not run.", context.pluginProblems().size());
    out.add("heap_bytes", "Heap in use after the latest garbage collection.", liveHeap());
    for (LiveNetwork network : context.networks().all()) {
      network(network, context.proxy(), out.with("network", network.id()));
    }
    requests.forEach(
        (label, total) -> {
          PrometheusWriter one =
              out.with("method", label.method)
                  .with("route", String.join("/", label.route))
                  .with("status", label.status);
          one.add("http_requests_total", "Requests answered.", total.count.doubleValue());
          one.add("http_request_seconds_total", "Time spent on them.", total.nanos.sum() / 1e9);
        });
    return out.text();
  }

  private static void network(LiveNetwork live, ProxyState proxy, PrometheusWriter out) {
    NetworkState state = live.state();
    LiveNetwork.Totals totals = live.totals();
    List<String> links = state.network().linkIds();
    out.add("rounds_total", "Rounds closed.", (double) state.round());
    out.add("links", "Links.", links.size());
    out.add("flows", "Flows present.", state.network().flowCount());
    out.add("reports_total", "Single reports stored.", totals.storedReports().doubleValue());
    out.add(
        "leases_lost_total", "Flows removed for staying away.", totals.lostLeases().doubleValue());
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
    Map<String, ProxyState.Port> ports = proxy.ports(live.id());
    if (state.network().flowCount() <= MAX_SERIES) {
      state.network().flowIds().forEach(id -> flow(state, id, ports.get(id), out.with("flow", id)));
    }
  }

  private static void flow(
      NetworkState state, String id, ProxyState.@Nullable Port port, PrometheusWriter all) {
    PrometheusWriter out = all.with("unit", port == null ? "" : port.unit());
    double granted = state.allocation().rates().get(state.requireFlow(id));
    out.add("flow_granted", "The flow's rate, in its unit.", granted);
    if (port != null || state.hasReported(id)) {
      double got = port == null ? state.lastRate(id) : port.got();
      out.add("flow_got", "What it got in the last round.", got);
    }
    if (port == null) {
      return;
    }
    out.add("flow_connections", "Connections open at its port.", port.connections());
    out.add("flow_waiting", "Requests or connections that wait for their turn.", port.waiting());
    if (port.target() != null) {
      out.add(
          "flow_refused_total", "Requests that its target has refused.", (double) port.refused());
    }
    out.add("flow_paused", "1 if the file pauses it.", port.paused() ? 1 : 0);
    if (port.pausedUntil() != null) {
      double end = (double) port.pausedUntil().getEpochSecond();
      out.add("flow_paused_until_seconds", "The Unix time until which its target stops it.", end);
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
