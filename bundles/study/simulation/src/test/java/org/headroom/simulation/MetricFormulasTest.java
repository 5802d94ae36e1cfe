package org.headroom.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.Group;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.simulation.Feedback;
import org.headroom.api.simulation.World;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MetricFormulasTest {
  private static final double EXACT = 1e-9;

  /** Link a is overloaded and congested, b is slack, and c carries nothing. Worked by hand. */
  @Test
  void eachMetricFollowsItsDefinition() {
    Network network =
        Network.builder()
            .link("a")
            .link("b")
            .link("c")
            .flow("long", Utility.log(1), 0, 1)
            .flow("short", Utility.log(3), 0)
            .flow("capped", new Utility(4, 1, 0, 10), 1)
            .build();
    World world = new World(network, Values.of(40, 100, 7));
    Observation sent = Observation.of(network, Values.of(20, 30, 5), flow -> Signal.CLEAR);
    List<Belief> beliefs = List.of(belief(44, 10), belief(50, 1), belief(70, 1));

    RoundScores scores =
        Simulations.scorer()
            .score(world, world, new Feedback(sent, BitSet.valueOf(new long[] {1})), beliefs);

    // x* is 10, 30, 10; the plan is 11, 33, 10; and 16, 24, 5 are delivered.
    assertThat(scores.get(Metric.E_LINKS)).isCloseTo((10 + 50) / 2.0, within(EXACT));
    assertThat(scores.get(Metric.E_TIGHT)).isCloseTo(10, within(EXACT));
    assertThat(scores.get(Metric.E_USERS)).isCloseTo((100 + 0 + 50) / 3.0, within(1e-5));
    assertThat(scores.get(Metric.E_PLAN)).isCloseTo((10 + 10 + 0) / 3.0, within(1e-3));
    assertThat(scores.get(Metric.UTILITY_GAP))
        .isCloseTo(100 * (1 - Math.pow(1.6 * 0.512 * 0.0625, 1 / 8.0)), within(1e-5));
    assertThat(scores.get(Metric.JAIN))
        .isCloseTo(100 * 2.9 * 2.9 / (3 * (2.56 + 0.64 + 0.25)), within(1e-5));
    assertThat(scores.get(Metric.OVERLOAD)).isCloseTo(100 / 3.0, within(EXACT));
    assertThat(scores.get(Metric.EXPOSED)).isCloseTo(200 / 3.0, within(EXACT));
    assertThat(scores.get(Metric.COVERAGE)).isCloseTo(100 / 3.0, within(EXACT));
  }

  @Test
  void aBeliefBelowTheMinimumRatesIsStillScored() {
    Network network = Network.builder().link("a").flow("f", new Utility(1, 1, 5, 100), 0).build();
    World world = new World(network, Values.of(10));
    Feedback silent =
        new Feedback(Observation.of(network, Values.of(0), flow -> Signal.CLEAR), new BitSet());

    RoundScores scores = Simulations.scorer().score(world, world, silent, List.of(belief(1, 1)));

    assertThat(scores.get(Metric.E_PLAN)).isCloseTo(50, within(0.01));
    assertThat(scores.get(Metric.UTILITY_GAP)).isEqualTo(100);
  }

  /** Each group gets 5, and the members of the first weigh a half each. */
  @Test
  void groupsAreWeighedAtTheTruePricesWhateverTheMap() {
    Utility member = Utility.log(1).withGroup(new Group("pair", 1, null));
    Network network =
        Network.builder()
            .link("slack")
            .link("a")
            .flow("f", member, 1)
            .flow("g", member, 1)
            .flow("h", Utility.log(1), 0, 1)
            .build();
    Network told =
        Network.builder()
            .link("all")
            .flow("f", member, 0)
            .flow("g", member, 0)
            .flow("h", Utility.log(1), 0)
            .build();

    RoundScores scores =
        Simulations.scorer()
            .score(
                new World(network, Values.of(99, 10)),
                new World(told, Values.of(10)),
                sent(network, 2.5, 2.5, 1.25),
                List.of(belief(10, 1)));

    assertThat(scores.get(Metric.UTILITY_GAP)).isCloseTo(50, within(1e-3));
  }

  @Test
  void regretAddsUpTheUtilityLost() {
    Network network = Network.builder().link("a").flow("f", Utility.log(1), 0).build();
    World world = new World(network, Values.of(10));
    RoundScorer scorer = Simulations.scorer();

    assertThat(
            DoubleStream.of(5, 8, 10)
                .map(
                    rate ->
                        scorer
                            .score(world, world, sent(network, rate), List.of(belief(10, 1)))
                            .get(Metric.REGRET))
                .toArray())
        .containsExactly(new double[] {50, 70, 70}, within(1e-4));
  }

  /**
   * The second flow's optimum is 0, as a solver of one's own may have it, and no link has a price.
   */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1})
  void whatHasNoRatioIsLeftOutAndWhatHasNoMeanIsNoZero(double rate) {
    Network network =
        Network.builder()
            .link("a")
            .flow("f", Utility.log(1), 0)
            .flow("g", Utility.log(1), 0)
            .build();
    World world = new World(network, Values.of(10));
    Values best = Values.of(8, 0);
    Values sent = Values.of(6, rate);
    MetricFormulas round =
        new MetricFormulas(world, new Allocation(best, Values.of(0), Values.of(8)), sent);

    assertThat(round.utilityGap(flow -> true)).isCloseTo(25, within(EXACT));
    assertThat(round.rateError(sent)).isCloseTo(25, within(EXACT));
    assertThat(round.jain()).isCloseTo(100, within(EXACT));
    assertThat(MetricFormulas.capacityError(world, List.of(belief(20, 1)), link -> false)).isNaN();
  }

  private static Feedback sent(Network network, double... rates) {
    return new Feedback(
        Observation.of(network, Values.of(rates), flow -> Signal.CLEAR), new BitSet());
  }

  private static Belief belief(double mean, double sd) {
    return LogNormal.of(new Estimate(mean, sd));
  }
}
