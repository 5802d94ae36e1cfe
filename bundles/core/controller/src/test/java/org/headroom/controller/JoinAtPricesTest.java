package org.headroom.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.Allocation;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Utility;
import org.headroom.registry.ServiceChoices;
import org.junit.jupiter.api.Test;

/** Equal flows on one link with a target of 100, so the optimal rate is 100 over their number. */
class JoinAtPricesTest {
  private static final int FLOWS = 20_000;
  private static final double RATE = 100.0 / FLOWS;

  @Test
  void aNewcomerGetsItsRateAtTodaysPriceAndTheOthersKeepTheirs() {
    Allocation after = reshape(FLOWS, flows(FLOWS).plus(oneFlow("new", 3, "a")));
    assertThat(after.rates().get(FLOWS)).isCloseTo(3 * RATE, within(1e-12));
    assertThat(after.rates().get(0)).isCloseTo(RATE, within(1e-12));
    assertThat(after.loads().get(0)).isCloseTo(100 + 3 * RATE, within(1e-6));
  }

  @Test
  void joinsAddUpUntilTheLinkIsOnePercentOverItsTarget() {
    Controller controller = start(FLOWS);
    assertThat(controller.reshape(flows(FLOWS + 150), FakeCatalog.ESTIMATES).rates().get(0))
        .isCloseTo(RATE, within(1e-12));
    assertThat(controller.reshape(flows(FLOWS + 210), FakeCatalog.ESTIMATES).rates().get(0))
        .isCloseTo(100.0 / (FLOWS + 210), within(1e-12));
  }

  @Test
  void whatLeaversHadIsHandedOnOnceItPassesOnePercent() {
    assertThat(reshape(FLOWS, flows(FLOWS).without(ids(190))).rates().get(0))
        .isCloseTo(RATE, within(1e-12));
    assertThat(reshape(FLOWS, flows(FLOWS).without(ids(210))).rates().get(0))
        .isCloseTo(100.0 / (FLOWS - 210), within(1e-12));
  }

  @Test
  void aRouteWithoutAPriceTakesASolve() {
    assertThat(reshape(FLOWS, flows(FLOWS).plus(oneFlow("new", 1, "idle"))).rates().get(0))
        .isCloseTo(100.0 / (FLOWS + 1), within(1e-12));
  }

  @Test
  void aSmallNetworkIsAlwaysSolved() {
    assertThat(reshape(1000, flows(1001)).rates().get(0)).isCloseTo(100.0 / 1001, within(1e-12));
  }

  private static Allocation reshape(int flows, Network next) {
    return start(flows).reshape(next, FakeCatalog.ESTIMATES);
  }

  private static Controller start(int flows) {
    return Controller.start(
        ServiceSupervisor.tolerant(new FakeCatalog(), Duration.ofMinutes(1)),
        FakeCatalog.setup(ServiceChoices.DEFAULTS).with(flows(flows), FakeCatalog.ESTIMATES));
  }

  private static Set<String> ids(int count) {
    return IntStream.range(0, count).mapToObj(flow -> "f" + 7 * flow).collect(Collectors.toSet());
  }

  private static Network flows(int count) {
    NetworkBuilder builder = Network.builder().link("a").link("idle");
    IntStream.range(0, count).forEach(flow -> builder.flow("f" + flow, Utility.log(1), 0));
    return builder.build();
  }

  private static Network oneFlow(String id, double weight, String link) {
    return Network.builder()
        .link("a")
        .link("idle")
        .flow(id, Utility.log(weight), List.of(link))
        .build();
  }
}
