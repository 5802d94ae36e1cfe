package org.headroom.server.internal.live;

import java.time.Duration;
import org.headroom.api.BadInputException;

/** The server's settings at one moment, checked; its {@code Config} describes them. */
public record ServerSettings(
    Duration deadline,
    Duration round,
    Duration lease,
    int maxNetworks,
    int maxLinks,
    int maxFlows,
    int maxBodyBytes,
    int keptRounds) {
  private static final double SHORTEST = 0.01;
  private static final double LONGEST = 86_400;

  void requireFlows(int count) {
    RequestRefusedException.requireAtMost(count, maxFlows, "flows", "maxFlows");
  }

  public static double seconds(Duration time) {
    return time.toNanos() / 1e9;
  }

  /** Checks a time that a user gave. */
  public static Duration seconds(String name, double seconds) {
    return Duration.ofNanos(
        Math.round(1e9 * BadInputException.requireBetween(name, seconds, SHORTEST, LONGEST)));
  }
}
