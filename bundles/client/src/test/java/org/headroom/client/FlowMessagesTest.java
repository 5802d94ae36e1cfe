package org.headroom.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class FlowMessagesTest {
  @Test
  void anInfiniteAlphaIsSentAsMaxMin() throws IOException {
    Flow flow = new Flow("f", List.of("l"), 1, Double.POSITIVE_INFINITY, 0, 5);
    assertThat(FlowMessages.fields(FlowMessages.join(flow))).containsEntry("alpha", "max-min");
  }
}
