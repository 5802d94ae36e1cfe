package org.headroom.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.headroom.formats.ReadingOptions;
import org.headroom.topology.ImportRules;
import org.headroom.topology.InputBytes;
import org.headroom.topology.NetworkSource;
import org.headroom.topology.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayTest {
  /** Each is 12 kbit/s for two seconds, and then 36 for one. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1000\n2000\n2500\n3000\n3000\n",
        "0\t0.012\n1.0\t0.012\n2\t0.036",
        "\ufeffTime (s);Rate (kbps)\r\n5;12\r\n6,5;12\r\n7;36\r\n7,5;36\r\n",
        "0,12 kbps\n1,12 kbps\n2,36 kbps"
      })
  void aCapacityTraceIsAveragedOverRoundsAndRepeats(String trace) {
    Replay replay = new Replay(List.of(Map.entry("a", file(trace))), 1, null, 0);
    NetworkSource network =
        replay.open(
            file("links: [{id: a, capacity: 100 Mbps}]\nflows: [{id: f, route: [a]}]"),
            new ImportRules(
                0, null, false, false, false, ReadingOptions.of(List.of(), false, false)));

    assertThat(capacities(replay, network, 0))
        .containsExactly(new double[] {12e3, 12e3, 36e3, 12e3}, within(1e-6));
  }

  @Test
  void runsTakeTurnsAmongTracesWhichAreScaledAndFloored() {
    Replay replay =
        new Replay(
            List.of(Map.entry("", file("1\n")), Map.entry("", file("0 0\n1 2\n"))), 1, null, 0);
    NetworkSource uplink = ConditionMix.parse("uplink").network();
    double[] gap = capacities(replay, uplink, 1);

    assertThat(capacities(replay, uplink, 0)).containsOnly(uplink.file(1).capacities().get(0));
    assertThat(gap[1] / gap[0]).isCloseTo(100, within(1e-9));
  }

  private static double[] capacities(Replay replay, NetworkSource network, int run) {
    SimulationStart start = replay.draw(network, 1, run, Scenario.SPREAD, 1);
    return LongStream.range(0, 4)
        .mapToObj(requireNonNull(start.measured()))
        .mapToDouble(world -> world.capacities().get(0))
        .toArray();
  }

  private static InputBytes file(String text) {
    return new InputBytes("file", text.getBytes(UTF_8));
  }
}
