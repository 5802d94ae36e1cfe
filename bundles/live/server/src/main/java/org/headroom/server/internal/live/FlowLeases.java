package org.headroom.server.internal.live;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/**
 * When each flow that has joined or reported was last heard of. It is not stored: a restart renews
 * all.
 */
final class FlowLeases {
  private final Map<String, Long> lastHeard = new ConcurrentHashMap<>();
  private final LongSupplier nanos;

  FlowLeases(LongSupplier nanos) {
    this.nanos = nanos;
  }

  /** Starts the lease if the flow has none. */
  void grant(String flow) {
    lastHeard.put(flow, nanos.getAsLong());
  }

  void renew(String flow) {
    lastHeard.replace(flow, nanos.getAsLong());
  }

  void renewIf(Predicate<String> heard) {
    lastHeard.keySet().stream().filter(heard).forEach(this::renew);
  }

  /** For when the silence was the server's doing. */
  void renewAll() {
    lastHeard.keySet().forEach(this::renew);
  }

  boolean isHeld(String flow) {
    return lastHeard.containsKey(flow);
  }

  void end(String flow) {
    lastHeard.remove(flow);
  }

  List<String> lapsed(Duration lease) {
    long now = nanos.getAsLong();
    return lastHeard.entrySet().stream()
        .filter(flow -> now - flow.getValue() > lease.toNanos())
        .map(Map.Entry::getKey)
        .toList();
  }
}
