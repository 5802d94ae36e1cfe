package org.headroom.server.internal.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.headroom.controller.SlotStatus;
import org.headroom.server.ProxyState;
import org.headroom.server.internal.live.LiveNetwork;
import org.headroom.server.internal.live.NetworkState;

/** The server's metrics. */
final class ServerMetrics {
  /** A larger network gets no series for each link or flow, which would swamp the scraper. */
  private static final int MAX_SERIES = 2000;

  private final PrometheusWriter out;
  private final Map<LiveNetwork, NetworkState> networks = new LinkedHashMap<>();

  private final Map<String, List<ObjectNode>> flows = new LinkedHashMap<>();

  private ServerMetrics(PrometheusWriter out) {
    this.out = out;
  }

  static void write(RouteContext context, RequestCounters counters, PrometheusWriter out) {
    ServerMetrics metrics = new ServerMetrics(out);
    context.networks().all().forEach(network -> metrics.networks.put(network, network.state()));
    out.metric("networks", "Networks that are being steered.").sample(metrics.networks.size());
    out.metric("problems", "Problems of the store, the settings and the cluster.")
        .sample(context.problems().get().size());
    out.metric("plugin_problems", "Jars in the plugins folder that do not run.")
        .sample(
            (double)
                context.plugins().list().stream().filter(jar -> !jar.problem().isEmpty()).count());
    out.metric("heap_bytes", "Heap in use after the latest garbage collection.").sample(liveHeap());
    metrics.networks();
    metrics.services();
    metrics.flows(context.networks().proxy());
    metrics.byLink(
        "link_load",
        "The load expected at the rates in force.",
        state -> state.allocation().loads()::get);
    metrics.byLink(
        "link_price", "The price of the link.", state -> state.allocation().prices()::get);
    metrics.byLink(
        "link_belief_mean",
        "The mean of the belief about the capacity.",
        state -> link -> state.beliefs().get(link).mean());
    metrics.byLink(
        "link_belief_sd",
        "Its standard deviation.",
        state -> link -> state.beliefs().get(link).sd());
    metrics.byRoute(
        "http_requests_total", "Requests answered.", counters, total -> total.requests().sum());
    metrics.byRoute(
        "http_request_seconds_total",
        "Time spent answering them.",
        counters,
        total -> total.nanos().sum() / 1e9);
  }

  private void networks() {
    byNetwork("rounds_total", "Rounds closed.", network -> network.state().round());
    byNetwork("links", "Links.", network -> network.state().network().linkCount());
    byNetwork("flows", "Flows present.", network -> network.state().network().flowCount());
    byNetwork("reports_total", "Single reports stored.", LiveNetwork::reportCount);
    byNetwork("leases_lost_total", "Flows removed for staying away.", LiveNetwork::leasesLost);
  }

  private void services() {
    out.metric("service_wanted", "1 if the wanted service runs, 0 if a fallback or none does.");
    networks.forEach(
        (network, state) -> {
          for (SlotStatus slot : state.services()) {
            String running = slot.running() == null ? "" : slot.running().name();
            double wanted = slot.problem() == null ? 1 : 0;
            out.sample(
                wanted, "network", network.id(), "kind", "" + slot.kind(), "running", running);
          }
        });
    out.metric("service_events_total", "What the services and the controller have counted.");
    networks.forEach(
        (network, state) ->
            new TreeMap<>(state.snapshot().counts())
                .forEach(
                    (event, count) ->
                        out.sample(count.doubleValue(), "network", network.id(), "event", event)));
  }

  private void flows(ProxyState proxy) {
    out.metric("file_error", "1 while the latest edit of the proxy's file is wrong.");
    networks.forEach(
        (network, state) -> {
          out.sample(proxy.fileError(network.id()).isPresent() ? 1 : 0, "network", network.id());
          if (state.network().flowCount() <= MAX_SERIES) {
            flows.put(network.id(), FlowJson.list(state, proxy.ports(network.id()), MAX_SERIES));
          }
        });
    byFlow("granted", "The flow's rate, in its unit.", "rate");
    byFlow("got", "What it got in the last round.", "got", "reported");
    byFlow("connections", "Connections open at its port.", "connections");
    byFlow("waiting", "Requests or connections that wait for their turn.", "waiting");
    byFlow("refused_total", "Requests that its target has refused.", "refused");
    byFlow("paused", "1 if the file pauses it.", "paused");
    byFlow("paused_until_seconds", "The Unix time until which its target stops it.", "pausedUntil");
  }

  /** Of each flow, the first of these fields that it has. */
  private void byFlow(String name, String help, String... fields) {
    out.metric("flow_" + name, help);
    flows.forEach(
        (network, all) -> {
          for (ObjectNode flow : all) {
            String id = flow.get("id").asText();
            String unit = flow.path("unit").asText();
            Stream.of(fields)
                .filter(flow::has)
                .limit(1)
                .map(flow::get)
                .mapToDouble(
                    value ->
                        value.isTextual()
                            ? Instant.parse(value.asText()).getEpochSecond()
                            : value.asDouble())
                .forEach(value -> out.sample(value, "network", network, "flow", id, "unit", unit));
          }
        });
  }

  private void byNetwork(String name, String help, ToDoubleFunction<LiveNetwork> value) {
    out.metric(name, help);
    networks
        .keySet()
        .forEach(network -> out.sample(value.applyAsDouble(network), "network", network.id()));
  }

  private void byLink(
      String name, String help, Function<NetworkState, IntToDoubleFunction> values) {
    out.metric(name, help);
    networks.forEach(
        (network, state) -> {
          List<String> links = state.network().linkIds();
          for (int link = 0; link < links.size() && links.size() <= MAX_SERIES; link++) {
            double value = values.apply(state).applyAsDouble(link);
            out.sample(value, "network", network.id(), "link", links.get(link));
          }
        });
  }

  private void byRoute(
      String name,
      String help,
      RequestCounters counters,
      ToDoubleFunction<RequestCounters.Total> value) {
    out.metric(name, help);
    counters
        .totals()
        .forEach(
            (label, total) -> {
              String status = Integer.toString(label.status());
              double sum = value.applyAsDouble(total);
              out.sample(sum, "method", label.method(), "route", label.route(), "status", status);
            });
  }

  private static double liveHeap() {
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .map(pool -> pool.getCollectionUsage())
        .filter(Objects::nonNull)
        .mapToLong(usage -> usage.getUsed())
        .sum();
  }
}
