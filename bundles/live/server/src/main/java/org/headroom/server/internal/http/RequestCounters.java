package org.headroom.server.internal.http;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/** Requests so far, by route and status. Templates, not paths, so that the labels are few. */
final class RequestCounters {
  record Label(String method, String route, int status) {}

  record Total(LongAdder requests, LongAdder nanos) {}

  private final Map<Label, Total> totals = new ConcurrentHashMap<>();

  void count(Route route, int status, long nanos) {
    Total total =
        totals.computeIfAbsent(
            new Label(route.method(), route.path(), status),
            unused -> new Total(new LongAdder(), new LongAdder()));
    total.requests().increment();
    total.nanos().add(nanos);
  }

  Map<Label, Total> totals() {
    return Map.copyOf(totals);
  }
}
