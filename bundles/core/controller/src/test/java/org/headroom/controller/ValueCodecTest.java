package org.headroom.controller;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.headroom.api.Facts;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.junit.jupiter.api.Test;

class ValueCodecTest {
  private static final Network NETWORK =
      Network.builder().link("l").flow("f", Utility.log(1), 0).flow("g", Utility.log(1), 0).build();
  private static final Observation PLAIN =
      Observation.of(NETWORK, Values.of(1, 2), flow -> flow == 0 ? Signal.CLEAR : Signal.CONGESTED);
  private static final Facts ALL =
      Facts.NONE
          .withSent(3)
          .withBacklogged(false)
          .withCertain(true)
          .withLag(1)
          .withLimit(9)
          .withValues(Map.of("marked", 0.2));

  @Test
  void anObservationComesBackWithOrWithoutGrantsAndFacts() throws IOException {
    for (Observation granted :
        List.of(PLAIN, PLAIN.withGranted(PLAIN.rates()), PLAIN.withGranted(Values.of(4, 5)))) {
      for (Observation seen :
          List.of(granted, granted.withFacts(flow -> flow == 0 ? Facts.NONE : ALL))) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ValueCodec.writeObservation(new DataOutputStream(bytes), seen);
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes.toByteArray()));
        assertThat(ValueCodec.readObservation(in, NETWORK))
            .usingRecursiveComparison()
            .withComparatorForType(Arrays::compare, double[].class)
            .isEqualTo(seen);
        assertThat(in.available()).isZero();
      }
    }
  }

  @Test
  void format3StaysReadable() throws IOException {
    byte[] stored =
        HexFormat.of()
            .parseHex(
                "000000103ff00000000000004000000000000000" // rates
                    + "00000003000101" // signals, and the layout
                    + "0000001040100000000000004014000000000000" // grants
                    + "007b4008000000000000000000014022000000000000" // facts of both flows
                    + "00000001000000066d61726b65643fc999999999999a" // values
                );
    Observation seen =
        ValueCodec.readObservation(new DataInputStream(new ByteArrayInputStream(stored)), NETWORK);
    assertThat(seen.granted()).isEqualTo(Values.of(4, 5));
    assertThat(List.of(seen.facts(0), seen.facts(1))).containsExactly(Facts.NONE, ALL);
  }
}
