package org.headroom.policy.risk.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.CongestionCurve;
import org.headroom.api.Histogram;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.service.Diagnosis;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Plan;
import org.headroom.api.service.Situation;
import org.headroom.testkit.Samples;
import org.junit.jupiter.api.Test;

class QueuePolicyTest {
  private static final CongestionCurve FULL = CongestionCurve.of(load -> 600 * (load - 0.995));
  private static final Network LINK = Samples.network(1, 3, 1);
  private static final Belief WIDE = new LogNormal(Math.log(100), 0.3);

  @Test
  void holdsAKnownLinkAtItsRisk() {
    Belief known = new LogNormal(Math.log(100), 1e-5);
    assertThat(aim("9", known, 0))
        .isCloseTo(100 * (0.995 - Math.log(9) / 600), withinPercentage(0.01));
  }

  @Test
  void probesOnlyWhereWhatItFindsWillLast() {
    assertThat(FULL.risk(WIDE, aim("9", WIDE, 0))).isCloseTo(0.75, within(0.01));
    assertThat(FULL.risk(WIDE, aim("9", WIDE, 0.3))).isCloseTo(0.117, within(0.01));
    assertThat(FULL.risk(WIDE, aim("1", WIDE, 0))).isCloseTo(0.1, within(0.001));
  }

  @Test
  void goesJustPastACapacityThatMayHaveComeBack() {
    Belief outage = Histogram.of(Values.of(0.999, 1.001, 900, 1100), Values.of(0.98, 0, 0.02));
    assertThat(aim("9", outage, 0)).isBetween(1.002, 1.02);
  }

  @Test
  void aRunOfSuccessesMakesProbesBolder() {
    assertThat(FULL.risk(WIDE, aim("9", WIDE, 0, 50, 55, 60, 67))).isGreaterThan(0.8);
    assertThat(aim("9", WIDE, 0, 50, 55, 60, 67)).isCloseTo(134, within(1e-9));
    assertThat(aim("9", WIDE, 0, 50, 55, 60, 60)).isEqualTo(aim("9", WIDE, 0));
  }

  @Test
  void withSignalsAloneAPossibleOutageDoesNotEmptyALink() {
    Belief doubtful = Histogram.of(Values.of(0.1, 1, 80, 90), Values.of(0.2, 0, 0.8));
    List<Observation> recent =
        List.of(Observation.of(LINK, Values.of(100, 0, 0), flow -> Signal.CONGESTED));
    Knowledge known =
        new Knowledge(
            Samples.CURVE,
            List.of(WIDE),
            List.of(doubtful),
            recent,
            new Diagnosis(false, Values.of(0.01), Values.of(0), Map.of()));
    Plan plan =
        new RiskFactory().create(Context.of(Map.of())).plan(Samples.firstRound(LINK, known));
    assertThat(plan.values().get(0)).isCloseTo(0.7 * 83.75, within(1e-9));
  }

  private static double aim(String probe, Belief belief, double drift, double... loads) {
    List<Observation> recent =
        Arrays.stream(loads)
            .mapToObj(load -> Observation.of(LINK, Values.of(load, 0, 0), flow -> Signal.CLEAR))
            .toList();
    Knowledge known =
        new Knowledge(
            FULL,
            List.of(WIDE),
            List.of(belief),
            recent,
            new Diagnosis(true, Values.of(drift), Values.of(0), Map.of()));
    Allocation priced = new Allocation(Values.zeros(3), Values.of(1), Values.of(0));
    return new RiskFactory()
        .create(Context.of(Map.of("probe", probe)))
        .plan(
            new Situation(
                loads.length, LINK, known, priced, (scores, share, peers) -> new BitSet(), 1))
        .values()
        .get(0);
  }
}
