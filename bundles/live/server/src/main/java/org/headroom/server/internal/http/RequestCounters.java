package org.headroom.server.internal.http;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/** Requests so far, by route and status. Templates, not paths, so that the labels are few. */
final class RequestCounters {
  private record Label(String method, String route, int status) {}

  private record Total(LongAdder requests, LongAdder nanos) {}

  private final Map<Label, Total> totals = new ConcurrentHashMap<>();

  void count(Route route, int status, long nanos) {
    Total total =
        totals.computeIfAbsent(
            new Label(route.method(), route.path(), status),
            unused -> new Total(new LongAdder(), new LongAdder()));
    total.requests().increment();
    total.nanos().add(nanos);
  }

  void addTo(PrometheusWriter all) {
    totals.forEach(
        (label, total) -> {
          PrometheusWriter out =
              all.with("method", label.method)
                  .with("route", label.route)
                  .with("status", label.status);
          out.add("http_requests_total", "Requests answered.", total.requests.doubleValue());
          out.add("http_request_seconds_total", "Time spent on them.", total.nanos.sum() / 1e9);
        });
  }
}
