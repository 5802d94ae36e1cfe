package org.headroom.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Values;
import org.headroom.api.simulation.Feedback;
import org.headroom.api.simulation.World;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatedNetworkTest {
  @Test
  void aHiddenLinkLeavesAThirdOfTheFlowsSixTenthsOfWhatTheyWouldGet() {
    SimulatedNetwork simulated = Simulations.under("hidden-link");
    Values wouldGet = best(Simulations.under("steady").truth(0));
    World truth = simulated.truth(0);

    assertThat(truth.network().crossings().size(12)).isEqualTo(20);
    assertThat(truth.capacities().get(12) / truth.network().loads(wouldGet).get(12))
        .isCloseTo(0.6, within(1e-6));
    assertThat(score(simulated, 0, wouldGet).get(Metric.OVERLOADED))
        .isCloseTo(100 / 3.0, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "'hidden-link,facts', 12, 13, 180",
    "'no-map,facts', 1, 12, 60",
    "'tree,no-map,facts', 1, 4, 12",
    "'office,hidden-link,no-map,facts', 1, 5, 10"
  })
  void theControllerSeesOnlyItsMapAndIsScoredOnTheTruth(String mix, int told, int real, int hops) {
    SimulatedNetwork simulated = Simulations.under(mix);
    Network map = simulated.world(0).network();
    Values best = best(simulated.truth(0));
    Observation seen = simulated.respond(0, best).observation();

    assertThat(simulated.truth(0).network().linkCount()).isEqualTo(real);
    assertThat(map.linkCount()).isEqualTo(told);
    assertThat(map.routes().entries()).isEqualTo(hops);
    assertThat(Simulations.start(mix, 1).scenario().priors()).hasSize(told);
    assertThat(seen.network()).isSameAs(map).isSameAs(simulated.world(1).network());
    assertThat(seen.facts(0).sent()).hasValue(best.get(0));
    assertThat(score(simulated, 0, best).get(Metric.UTILITY_GAP)).isCloseTo(0, within(1e-3));
    assertThat(score(simulated, 0, times(1.03, best)).get(Metric.OVERLOADED)).isPositive();
  }

  @Test
  void theOptimumBesideARivalIsWhatTheSteeredFlowsCanGet() {
    SimulatedNetwork simulated = Simulations.under("rival");
    Values alone = best(simulated.truth(39));

    assertThat(score(simulated, 39, times(0.75, alone)).get(Metric.UTILITY_GAP))
        .isCloseTo(25, within(1e-3));
    assertThat(score(simulated, 40, times(0.75, alone)).get(Metric.UTILITY_GAP))
        .isCloseTo(0, within(1e-3));
  }

  /**
   * Flooding gives each flow the same, whatever its weight, where a plain queue keeps the ratios.
   */
  @Test
  void theLossIsOfWhatAFairQueueDelivered() {
    SimulatedNetwork fair = Simulations.under("uplink,fair-queue");
    World world = fair.truth(0);
    Values flood = times(100, best(world));

    assertThat(RoundScorer.delivered(world, fair.respond(0, flood)).stream().boxed())
        .allSatisfy(
            rate -> assertThat(rate).isCloseTo(world.capacities().get(0) / 3, within(1e-9)));
    assertThat(score(fair, 0, flood).get(Metric.UTILITY_GAP)).isGreaterThan(1);
    assertThat(score(Simulations.under("uplink"), 0, flood).get(Metric.UTILITY_GAP))
        .isCloseTo(0, within(1e-3));
  }

  @Test
  void theRunsOfAPartialRoundTakeTurnsAmongFiveLinesUnderOnePrior() {
    assertThat(
            IntStream.range(0, 6)
                .mapToObj(run -> Simulations.start("partial-round", run).scenario()))
        .allMatch(scenario -> scenario.priors().equals(List.of(new Estimate(50, 50))))
        .extracting(scenario -> scenario.world().capacities().get(0))
        .containsExactly(9.5, 4.75, 1.9, 0.48, 0.05, 9.5);
  }

  private static RoundScores score(SimulatedNetwork simulated, long round, Values grants) {
    List<Belief> beliefs =
        simulated.world(round).capacities().stream()
            .<Belief>mapToObj(capacity -> LogNormal.of(new Estimate(capacity, 1)))
            .toList();
    Feedback feedback = simulated.respond(round, grants);
    return simulated.score(round, feedback, beliefs);
  }

  private static Values best(World world) {
    return Simulations.scorer().optimum(world).rates();
  }

  private static Values times(double factor, Values rates) {
    return Values.tabulate(rates.size(), flow -> factor * rates.get(flow));
  }
}
