package org.headroom.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.topology.InputBytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingFormatsTest {
  private static InputBytes input(String text) {
    return new InputBytes("sample", text.getBytes(UTF_8));
  }

  private static List<Double> rates(InputBytes input) {
    CapacityTrace trace = CapacityTrace.read(input, 1, note -> {});
    return IntStream.range(0, trace.rounds()).mapToObj(trace::at).toList();
  }

  @Test
  void iperfsJsonIsATrace() throws IOException {
    assertThat(rates(InputBytes.read(Path.of("src/test/resources/iperf3.json"))))
        .containsExactly(20e6, 20e6, 20e6, 20e6);
  }

  @Test
  void iperfsEventsFollowEachOtherEvenWhereItsClockStartsAgain() {
    String event =
        """
        {"event": "interval", "data": {"streams": [{"bits_per_second": 1}],
          "sum": {"start": 0, "end": %s, "bits_per_second": %s}}}
        """;
    String end = "{\"event\": \"end\", \"data\": {\"sum\": {\"start\": 0, \"end\": 3}}}";
    assertThat(rates(input(event.formatted(1, 4e6) + event.formatted(2, 8e6) + end)))
        .containsExactly(4e6, 8e6, 8e6);
  }

  @Test
  void packetsAtTimeZeroCountWithTheNext() {
    assertThat(rates(input("0\n0\n1000\n# a note\n2000\n"))).containsExactly(36_000.0, 12_000.0);
  }

  @Test
  void matricesMayStandUnderATitle() {
    List<String> notes = new ArrayList<>();
    TrafficMatrices.read(input("sep=;\nTraffic in 2024;;\n0;1,5;2;0\n"), notes::add);
    assertThat(notes).hasSize(2).last().isEqualTo("sample: line 2 is read as a title");
    assertThatThrownBy(() -> TrafficMatrices.read(input("NaN,1,2,0\n0,1,2,0\n"), notes::add))
        .hasMessageContaining("line 1: a demand is 'NaN'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"download\": {\"bandwidth\": 5}}",
        "{a: 1}",
        "<trace/>",
        "kind: Pod\n",
        "Connecting to host a, port 5201\n[  5]  0.00-1.00  sec  20.0 Mbits/sec\n"
      })
  void anotherFormatIsRefusedWithThoseThatAreRead(String text) {
    assertThatThrownBy(() -> rates(input(text)))
        .hasMessageContainingAll("in no format", "Mahimahi", "iperf3");
    assertThatThrownBy(() -> TrafficMatrices.read(input(text), note -> {}))
        .hasMessageContainingAll("in no format", "a matrix on each line");
  }
}
