package org.headroom.simulator.internal;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.headroom.api.Network;

/**
 * Which of the flows are present. Each draws anew at fixed intervals, out of step with the rest.
 */
final class FlowChurn {
  private final Network everyone;
  private final double away;
  private final int stay;
  private final CounterBasedRandom random;
  private int[] present;
  private Network network;

  FlowChurn(Config config, Network everyone, CounterBasedRandom random) {
    this.everyone = everyone;
    this.random = random.named("presence");
    away = config.away();
    stay = config.stayRounds();
    present = IntStream.range(0, everyone.flowCount()).toArray();
    network = everyone;
  }

  /** Moves to a round, and returns its network. */
  Network at(long round) {
    if (away > 0) {
      int[] now =
          IntStream.range(0, everyone.flowCount()).filter(flow -> isPresent(flow, round)).toArray();
      if (!Arrays.equals(now, present)) {
        present = now;
        Set<String> gone = new HashSet<>(everyone.flowIds());
        Arrays.stream(now).mapToObj(everyone.flowIds()::get).forEach(gone::remove);
        network = everyone.without(gone);
      }
    }
    return network;
  }

  /** The number that a present flow has among all flows, which it keeps as others come and go. */
  int identity(int flow) {
    return present[flow];
  }

  private boolean isPresent(int flow, long round) {
    CounterBasedRandom own = random.at(flow);
    long phase = (long) (own.uniform(-1) * stay);
    return own.uniform((round + phase) / stay) >= away;
  }
}
