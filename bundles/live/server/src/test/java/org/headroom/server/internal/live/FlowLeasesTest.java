package org.headroom.server.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class FlowLeasesTest {
  private static final Duration LEASE = Duration.ofNanos(10);

  private final AtomicLong now = new AtomicLong();
  private final FlowLeases leases = new FlowLeases(now::get);

  @Test
  void onlyAFlowThatStaysAwayLapses() {
    leases.grant("away");
    leases.grant("back");
    now.set(10);
    assertThat(leases.lapsed(LEASE)).isEmpty();

    leases.renew("back");
    leases.renew("never joined");
    now.set(11);

    assertThat(leases.lapsed(LEASE)).containsExactly("away");
    assertThat(leases.isHeld("never joined")).isFalse();
  }

  @Test
  void anOutageCostsNobodyTheLease() {
    leases.grant("flow");
    now.set(100);
    leases.renewAll();
    assertThat(leases.lapsed(LEASE)).isEmpty();
  }
}
