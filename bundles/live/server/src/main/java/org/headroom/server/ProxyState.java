package org.headroom.server;

import java.net.URI;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a proxy knows beyond its reports, for the server in its process to show. */
public interface ProxyState {
  ProxyState NONE = network -> Map.of();

  /**
   * A flow's port, now.
   *
   * @param target null for a tunnel
   * @param unit that of the flow's rates, such as {@code bit/s} or {@code requests/s}
   * @param got its rate in the last round
   * @param waiting the requests, or a tunnel's connections, that wait for their turn
   * @param refused how many requests the target has refused so far
   * @param paused whether the file says so
   * @param pausedUntil null unless the target has stopped the flow
   */
  record Port(
      int listen,
      @Nullable URI target,
      boolean download,
      String unit,
      double got,
      int connections,
      int waiting,
      long refused,
      boolean paused,
      @Nullable Instant pausedUntil) {}

  /** By the flow's id. */
  Map<String, Port> ports(String network);

  /** Why the latest edit of the network's file is not in force. */
  default Optional<String> fileError(String network) {
    return Optional.empty();
  }
}
