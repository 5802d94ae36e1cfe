package org.headroom.simulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.headroom.api.Facts;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.simulation.Feedback;
import org.headroom.api.simulation.Simulator;
import org.headroom.api.simulation.World;
import org.headroom.testkit.SimulatorContract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Unless a test says otherwise, twenty flows share one link of capacity 100, so a fair share is 5.
 */
class QueueSimulationTest extends SimulatorContract {
  private static final int FLOWS = 20;
  private static final int ROUNDS = 3000;

  @Override
  protected Simulator.Factory factory() {
    return new QueueSimulator();
  }

  /** The optimum of this line is 1/3 for the long flow and 2/3 for the others. */
  @Test
  void aFlowReportsWhatGotThroughItsWorstLink() {
    Network line =
        Network.builder()
            .link("a")
            .link("b")
            .flow("long", Utility.log(1), 0, 1)
            .flow("a", Utility.log(1), 0)
            .flow("b", Utility.log(1), 1)
            .build();
    World world = new World(line, Values.of(1, 1));
    Feedback feedback =
        factory().create(Context.of(Map.of()), world, 1).respond(0, Values.of(1, 3, 1));

    assertThat(feedback.observation().rates()).isEqualTo(Values.of(0.25, 0.75, 0.5));
    assertThat(feedback.sent()).isEqualTo(Values.of(1, 3, 1));
    assertThat(FairShares.rates(world).toArray())
        .containsExactly(new double[] {1 / 3.0, 2 / 3.0, 2 / 3.0}, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "noise,0,4.9,0.002",
    "noise,0,4.975,0.451",
    "noise,0,5.1,0.9",
    "flaky,0.2,1,0.0685",
    "lastMile,0.2,2,0.1816",
    "lastMile,0.2,1,0.002",
    "idleRounds,9999,9,0.0604"
  })
  void theExpectedShareOfFlowsSignal(String key, String value, double grant, double expected) {
    Simulator simulator = simulator(Map.of(key, value));
    double share =
        LongStream.range(0, ROUNDS)
            .mapToObj(round -> simulator.respond(round, all(grant)).observation())
            .flatMap(seen -> IntStream.range(0, FLOWS).mapToObj(seen::signal))
            .mapToInt(signal -> signal == Signal.CONGESTED ? 1 : 0)
            .average()
            .orElseThrow();

    assertThat(share).isCloseTo(expected, within(0.002 + 0.06 * Math.min(expected, 1 - expected)));
  }

  @ParameterizedTest
  @CsvSource({"modest,0.5,10,1", "lastMile,0.2,4,1.5", "idleRounds,20,20,0.05"})
  void limitedFlowsSendTheirLimitAndTheControllerIsNotTold(
      String key, String value, int count, double limit) {
    Simulator simulator = simulator(Map.of(key, value));
    Network actual = simulator.actualNetwork(40);
    Values sent = simulator.respond(40, all(4)).sent();

    assertThat(sent.stream().filter(rate -> Math.abs(rate - limit) < 1e-9).count())
        .isEqualTo(count);
    assertThat(Values.tabulate(FLOWS, flow -> Math.min(4, actual.utility(flow).max())))
        .isEqualTo(sent);
    assertThat(simulator.world(40).network().isPlainLog()).isTrue();
    assertThat(simulator.respond(40, all(4)).observation().network().isPlainLog()).isTrue();
  }

  @Test
  void burstyFlowsSwitchOnceInTwentyRoundsAndAnyRoundCanBeReached() {
    Simulator simulator = simulator(Map.of("bursty", "1"));
    List<Values> sent =
        LongStream.range(0, 1000)
            .mapToObj(round -> simulator.respond(round, all(4)).sent())
            .toList();
    long switches =
        IntStream.range(FLOWS, 1000 * FLOWS)
            .filter(
                i -> sent.get(i / FLOWS).get(i % FLOWS) != sent.get(i / FLOWS - 1).get(i % FLOWS))
            .count();

    assertThat(switches).isBetween(900L, 1100L);
    assertThat(sent.get(77).stream().min().orElseThrow()).isCloseTo(0.25, within(1e-9));
    assertThat(simulator.respond(77, all(4)).sent()).isEqualTo(sent.get(77));
  }

  @Test
  void misroutedFlowsKeepTheirTrueRoutes() {
    NetworkBuilder builder = Network.builder();
    IntStream.range(0, FLOWS).forEach(i -> builder.link("l" + i).flow("f" + i, Utility.log(1), i));
    Simulator simulator =
        factory()
            .create(Context.of(Map.of("misrouted", "0.1")), new World(builder.build(), all(1)), 1);
    ToLongFunction<Network> moved =
        network ->
            IntStream.range(0, FLOWS).filter(flow -> network.routes().at(flow) != flow).count();

    assertThat(moved.applyAsLong(simulator.world(0).network())).isEqualTo(2);
    assertThat(moved.applyAsLong(simulator.actualNetwork(0))).isZero();
    assertThat(simulator.respond(0, all(0.9)).congestedLinks().cardinality()).isZero();
  }

  @Test
  void capacitiesWanderJumpAndFailAsStated() {
    double[] wander = logCapacities(Map.of("wander", "0.15"), 30_000);
    double[] jumps = logCapacities(Map.of("jump", "0.4"), 15_000);
    double[] outage = logCapacities(Map.of("outageRounds", "15"), 150);

    assertThat(Math.sqrt(covariance(wander, 0))).isCloseTo(0.15, within(0.012));
    assertThat(covariance(wander, 1) / covariance(wander, 0)).isCloseTo(0.967, within(0.005));
    assertThat(Math.sqrt(covariance(jumps, 0))).isCloseTo(0.4, within(0.03));
    assertThat(Arrays.stream(jumps).distinct().count()).isEqualTo(1000);
    assertThat(IntStream.range(0, 150).filter(round -> outage[round] < 0))
        .hasSize(15)
        .startsWith(75);
    assertThat(Math.exp(outage[80])).isCloseTo(0.001, within(1e-12));
  }

  @Test
  void reportsCanBeLateNoisyOrLies() {
    Simulator late = simulator(Map.of("late", "1"));
    assertThat(late.respond(0, all(1)).observation().signal(0)).isEqualTo(Signal.UNKNOWN);
    assertThat(late.respond(1, all(2)).observation().rates()).isEqualTo(all(1));

    Simulator noisy = simulator(Map.of("noise", "0.03"));
    double[] errors =
        LongStream.range(0, 200)
            .mapToObj(round -> noisy.respond(round, all(1)).observation().rates())
            .flatMapToDouble(Values::stream)
            .map(Math::log)
            .toArray();
    assertThat(Math.sqrt(covariance(errors, 0))).isCloseTo(0.03, within(0.002));

    Feedback lie =
        simulator(Map.of("liars", "1", "liarFactor", "10", "liarSignals", "true"))
            .respond(0, all(1));
    int liar = lie.lyingFlows().nextSetBit(0);
    assertThat(lie.observation().rates())
        .isEqualTo(Values.tabulate(FLOWS, flow -> flow == liar ? 10 : 1));
    assertThat(lie.observation().signal(liar)).isEqualTo(Signal.CONGESTED);
    assertThat(lie.sent()).isEqualTo(all(1));
  }

  private double[] logCapacities(Map<String, String> settings, int rounds) {
    Simulator simulator = simulator(settings);
    return LongStream.range(0, rounds)
        .mapToDouble(round -> Math.log(simulator.world(round).capacities().get(0) / 100))
        .toArray();
  }

  /** Of 100, ten flows take 1 each, which leaves 9 for each of the others. */
  @Test
  void aFairQueueCutsOnlyItsLargestFlowsAndOnlyTheySignal() {
    Observation seen =
        simulator(Map.of("fairQueue", "true", "miss", "0", "falseAlarm", "0"))
            .respond(0, Values.tabulate(FLOWS, flow -> flow < 10 ? 1 : flow))
            .observation();

    for (int flow = 0; flow < FLOWS; flow++) {
      assertThat(seen.rates().get(flow)).isEqualTo(flow < 10 ? 1 : 9);
      assertThat(seen.signal(flow)).isEqualTo(flow < 10 ? Signal.CLEAR : Signal.CONGESTED);
    }
  }

  @ParameterizedTest
  @CsvSource({"39, 100, CLEAR", "40, 75, CONGESTED", "49, 75, CONGESTED", "50, 100, CLEAR"})
  void aRivalTakesItsShareAndKeepsTheQueueFull(int round, double capacity, Signal signal) {
    Simulator simulator =
        simulator(Map.of("rival", "0.25", "rivalRounds", "10", "miss", "0", "falseAlarm", "0"));

    assertThat(simulator.respond(round, all(0.01)).observation().signal(0)).isEqualTo(signal);
    assertThat(simulator.respond(round, all(10)).observation().loads().get(0)).isEqualTo(capacity);
  }

  @Test
  void aPartialFirstRoundReportsItsShareAndNoSignal() {
    Simulator simulator = simulator(Map.of("firstRound", "0.3", "miss", "0"));
    Observation first = simulator.respond(0, all(10)).observation();
    Observation second = simulator.respond(1, all(10)).observation();

    assertThat(List.of(first.rates(), second.rates())).containsExactly(all(1.5), all(5));
    assertThat(List.of(first.signal(0), second.signal(0)))
        .containsExactly(Signal.CLEAR, Signal.CONGESTED);
  }

  @Test
  void aRestlessFlowWantsHalfItsShareTimesAFreshLognormalFactor() {
    Simulator simulator = simulator(Map.of("restless", "1"));
    double[] logs =
        LongStream.range(0, ROUNDS)
            .mapToDouble(round -> Math.log(simulator.respond(round, all(1e3)).sent().get(0) / 2.5))
            .toArray();

    assertThat(Arrays.stream(logs).average().orElseThrow()).isCloseTo(0, within(0.03));
    assertThat(covariance(logs, 0)).isCloseTo(0.25, within(0.02));
    assertThat(covariance(logs, 1)).isCloseTo(0, within(0.02));
  }

  /** Each flow wants 1. A late report keeps the facts of the round that it is about. */
  @Test
  void factsAreGivenOnlyOnRequest() {
    Simulator simulator = simulator(Map.of("facts", "true", "modest", "1", "late", "1"));
    Observation none = simulator.respond(0, all(0.5)).observation();
    Facts held = simulator.respond(1, all(2)).observation().facts(0);
    Facts content = simulator.respond(2, all(2)).observation().facts(0);

    assertThat(none.hasFacts()).isFalse();
    assertThat(held.withValues(Map.of()))
        .isEqualTo(Facts.NONE.withSent(0.5).withBacklogged(true).withLag(1));
    assertThat(content.sent().orElseThrow()).isCloseTo(1, within(1e-9));
    assertThat(content.backlogged()).hasValue(false);
    assertThat(simulator(Map.of()).respond(0, all(9)).observation().hasFacts()).isFalse();
  }

  /**
   * By the closed forms of M/M/1/K: at a load of 0.9 the queue holds 9 packets, and more than 65
   * with probability 0.9^66. At 1, all 201 lengths are as likely. At 2, one place is free.
   */
  @ParameterizedTest
  @CsvSource({"4.5, 0.0045, 0.000955", "5, 0.05, 0.671642", "10, 0.0995, 1", "1e300, 0.1, 1"})
  void theDelayAndTheMarksAreThoseOfAFiniteQueue(double grant, double delay, double marked) {
    Facts facts = simulator(Map.of("facts", "true")).respond(0, all(grant)).observation().facts(0);

    assertThat(facts.values().get("delay")).isCloseTo(delay, within(1e-6));
    assertThat(facts.values().get("marked")).isCloseTo(marked, within(1e-6));
  }

  private static double covariance(double[] series, int lag) {
    return IntStream.range(lag, series.length)
        .mapToDouble(i -> series[i] * series[i - lag])
        .average()
        .orElseThrow();
  }

  private Simulator simulator(Map<String, String> settings) {
    NetworkBuilder builder = Network.builder().link("a");
    IntStream.range(0, FLOWS).forEach(flow -> builder.flow("f" + flow, Utility.log(1), 0));
    return factory().create(Context.of(settings), new World(builder.build(), Values.of(100)), 1);
  }

  private static Values all(double rate) {
    return Values.tabulate(FLOWS, flow -> rate);
  }
}
