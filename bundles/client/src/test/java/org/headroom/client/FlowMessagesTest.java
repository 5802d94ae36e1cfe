package org.headroom.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FlowMessagesTest {
  @Test
  void anInfiniteAlphaIsSentAsMaxMin() throws IOException {
    Flow flow = new Flow("f", List.of("l"), 1, Double.POSITIVE_INFINITY, 0, 5);
    assertThat(FlowMessages.fields(FlowMessages.join(flow))).containsEntry("alpha", "max-min");
  }

  @Test
  void aRateAndABitAreSentAlone() throws IOException {
    assertThat(FlowMessages.report(3, new Meter.Reading(20, true), 10))
        .isEqualTo("{'round':3,'rate':2.0,'congested':true}".replace('\'', '"'));
  }

  @Test
  void factsThatAreRatesAreSentInTheNetworksUnit() throws IOException {
    Meter.Reading reading =
        new Meter.Reading(20, true)
            .withSent(30)
            .withBacklogged(false)
            .withCertain(true)
            .withLimit(50)
            .withValues(Map.of("marked", 0.2));
    assertThat(FlowMessages.report(3, reading, 10).replace('"', '\''))
        .endsWith(
            "'sent':3.0,'backlogged':false,'certain':true,'limit':5.0,'values':{'marked':0.2}}");
  }
}
