package org.headroom.server.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ChartFrameTest {
  @Test
  void format1Opens() throws IOException {
    try (DataInputStream in =
        new DataInputStream(getClass().getResourceAsStream("/chart-frame-format-1.bin"))) {
      ChartFrame frame = ChartFrame.read(in);
      assertThat(frame.round()).isEqualTo(7);
      assertThat(frame.time()).isEqualTo(Instant.EPOCH.plusSeconds(60));
      assertThat(frame.links().get("traffic")).containsExactly(1.5f, 8e6f);
      assertThat(frame.metrics().forRound()).isEqualTo(Map.of("utilityGap", 2.5));
      assertThat(frame.recorded().get("policy.aim", 1)).isEqualTo(4);
      assertThat(in.read()).isNegative();
    }
  }
}
