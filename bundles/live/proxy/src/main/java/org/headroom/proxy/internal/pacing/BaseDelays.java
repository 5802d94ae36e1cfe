package org.headroom.proxy.internal.pacing;

import java.net.InetAddress;
import java.util.LinkedHashMap;
import java.util.Map;
import org.headroom.client.metering.RecentMinimum;

/**
 * The round trip to each recent destination without any queue. Connections share it, since one that
 * opens behind a queue would take that queue for distance.
 */
public final class BaseDelays {
  private static final int DESTINATIONS = 4096;

  /** After a move to a longer route, the old delay is forgotten within two such spans. */
  private static final long SPAN_NANOS = 120_000_000_000L;

  private final Map<InetAddress, RecentMinimum> byAddress = new LinkedHashMap<>(16, 0.75f, true);

  /** In nanoseconds. */
  RecentMinimum to(InetAddress destination) {
    if (byAddress.size() >= DESTINATIONS) {
      byAddress.remove(byAddress.keySet().iterator().next());
    }
    return byAddress.computeIfAbsent(destination, unused -> new RecentMinimum(SPAN_NANOS));
  }
}
