package org.headroom.simulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.simulation.Simulator;
import org.headroom.api.simulation.World;
import org.headroom.testkit.SimulatorContract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A hundred flows cross a wide link and then a narrow one, of capacity 100. */
class SigmoidSimulationTest extends SimulatorContract {
  private static final int FLOWS = 100;
  private static final int ROUNDS = 2000;

  @Override
  protected Simulator.Factory factory() {
    return new StandardSimulator();
  }

  @ParameterizedTest
  @CsvSource({"0.90,0.0067", "0.94,0.2689", "0.95,0.5", "1.00,0.9933"})
  void linksCongestByThePapersSigmoid(double rate, double probability) {
    Simulator simulator = simulator(Map.of());
    long congested =
        LongStream.range(0, ROUNDS)
            .filter(round -> simulator.respond(round, all(rate)).congestedLinks().get(1))
            .count();
    assertThat((double) congested / ROUNDS).isCloseTo(probability, within(0.04));
  }

  @ParameterizedTest
  @CsvSource({
    "feedback,uniform,2,CONGESTED,50,1",
    "feedback,all,2,CONGESTED,100,0",
    "feedback,sparse,2,CONGESTED,10,0.5",
    "feedback,biased,2,CONGESTED,25,12",
    "feedback,witness,2,CONGESTED,1,0",
    "feedback,witness,20,CONGESTED,2,0.05",
    "feedback,uniform,20,CONGESTED,50,1",
    "feedback,all,0.5,CONGESTED,0,0",
    "falseAlarm,0.01,0.5,CONGESTED,1,0.1",
    "miss,0.1,2,CONGESTED,45,1",
    "unreported,0.3,2,UNKNOWN,30,1",
    "midpoint,3,2,CONGESTED,0,0"
  })
  void theExpectedNumberOfFlowsSignal(
      String key, String value, double rate, Signal signal, double expected, double tolerance) {
    Simulator simulator = simulator(Map.of(key, value));
    double mean =
        LongStream.range(0, ROUNDS)
            .map(round -> count(simulator.respond(round, all(rate)).observation(), signal))
            .average()
            .orElseThrow();
    assertThat(mean).isCloseTo(expected, within(tolerance));
  }

  @Test
  void aboutHalfOfTheBiasedFlowsNeverSignal() {
    Simulator simulator = simulator(Map.of("feedback", "biased"));
    long ever =
        LongStream.range(0, 500)
            .mapToObj(round -> simulator.respond(round, all(2)).observation())
            .flatMapToInt(
                seen ->
                    IntStream.range(0, FLOWS).filter(flow -> seen.signal(flow) == Signal.CONGESTED))
            .distinct()
            .count();
    assertThat(ever).isBetween(30L, 70L);
  }

  @Test
  void theTightestLinkStepsUnlessAnotherIsNamed() {
    Simulator simulator = simulator(Map.of("stepRound", "5", "stepFactor", "0.5"));
    assertThat(simulator.world(4).capacities()).isEqualTo(Values.of(1000, 100));
    assertThat(simulator.world(5).capacities()).isEqualTo(Values.of(1000, 50));
    assertThat(simulator(Map.of("stepFactor", "2", "stepLink", "wide")).world(99).capacities())
        .isEqualTo(Values.of(2000, 100));
  }

  @Test
  void driftAndCrossTrafficHaveTheirStatedSizes() {
    Simulator drifting = simulator(Map.of("drift", "0.01"));
    double[] logs =
        LongStream.range(0, ROUNDS)
            .mapToDouble(round -> Math.log(drifting.world(round).capacities().get(0)))
            .toArray();
    double variance =
        IntStream.range(1, ROUNDS)
            .mapToDouble(i -> Math.pow(logs[i] - logs[i - 1], 2))
            .average()
            .orElseThrow();
    assertThat(Math.sqrt(variance)).isCloseTo(0.01, within(0.001));
    Simulator shared = simulator(Map.of("crossTraffic", "0.2"));
    double left =
        LongStream.range(0, ROUNDS)
            .mapToDouble(round -> shared.world(round).capacities().get(1))
            .average()
            .orElseThrow();
    assertThat(left).isCloseTo(80, within(1.0));
  }

  @Test
  void flowsComeAndGoAndAnyRoundCanBeReachedDirectly() {
    Map<String, String> settings = Map.of("away", "0.3", "drift", "0.01");
    Simulator stepping = simulator(settings);
    double present =
        LongStream.range(0, 500)
            .map(round -> stepping.world(round).network().flowCount())
            .average()
            .orElseThrow();
    assertThat(present).isCloseTo(70, within(3.0));
    World direct = simulator(settings).world(77);
    assertThat(stepping.world(77).capacities()).isEqualTo(direct.capacities());
    assertThat(stepping.world(77).network().flowIds()).isEqualTo(direct.network().flowIds());
    assertThat(stepping.world(99).network().flowIds()).isNotEqualTo(direct.network().flowIds());
  }

  private Simulator simulator(Map<String, String> settings) {
    NetworkBuilder builder = Network.builder().link("wide").link("narrow");
    IntStream.range(0, FLOWS).forEach(flow -> builder.flow("f" + flow, Utility.log(1), 0, 1));
    return factory()
        .create(Context.of(settings), new World(builder.build(), Values.of(1000, 100)), 1);
  }

  private static Values all(double rate) {
    return Values.tabulate(FLOWS, flow -> rate);
  }

  private static long count(Observation observation, Signal signal) {
    return IntStream.range(0, FLOWS).filter(flow -> observation.signal(flow) == signal).count();
  }
}
