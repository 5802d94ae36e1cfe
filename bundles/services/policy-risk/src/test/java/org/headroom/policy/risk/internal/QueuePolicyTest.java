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
import org.headroom.api.Interpretation;
import org.headroom.api.LinkReading;
import org.headroom.api.LinkReading.Queue;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueuePolicyTest {
  private static final CongestionCurve FULL = CongestionCurve.of(load -> 600 * (load - 0.995));
  private static final Network LINK = Samples.network(1, 3, 1);
  private static final Belief WIDE = new LogNormal(Math.log(100), 0.3);
  private static final Belief KNOWN = new LogNormal(Math.log(100), 1e-5);
  private static final double AT_RISK = 100 * (0.995 - Math.log(9) / 600);
  private static final LinkReading PLAIN = LinkReading.of(99);

  @Test
  void holdsAKnownLinkAtItsRiskAndTestsItInEverySixthRound() {
    assertThat(aim(KNOWN, 0, PLAIN, 99)).isCloseTo(AT_RISK, withinPercentage(0.01));
    assertThat(aim(KNOWN, 0, PLAIN, 99, 99, 99, 99, 99, 99))
        .isCloseTo(101.6, withinPercentage(0.01));
  }

  @Test
  void neverProbesAboveAStatedLimit() {
    LinkReading stated = new LinkReading(99, 0, 99, 0, 100, false, 3, Queue.NONE);
    assertThat(aim(KNOWN, 0, stated, 99, 99, 99, 99, 99, 99))
        .isCloseTo(AT_RISK, withinPercentage(0.01));
  }

  @Test
  void probesOnlyWhereWhatItFindsWillLast() {
    assertThat(FULL.risk(WIDE, aim(WIDE, 0, PLAIN, 60))).isCloseTo(0.52, within(0.01));
    assertThat(FULL.risk(WIDE, aim(WIDE, 0.3, PLAIN, 60))).isCloseTo(0.116, within(0.01));
  }

  @Test
  void goesJustPastACapacityThatMayHaveComeBack() {
    Belief outage = Histogram.of(Values.of(0.999, 1.001, 900, 1100), Values.of(0.98, 0, 0.02));
    assertThat(aim(outage, 0, PLAIN, 1)).isBetween(0.995, 1.02);
  }

  @Test
  void aClimbingLoadDoublesAtMost() {
    assertThat(aim(WIDE, 0, PLAIN, 50, 55, 60, 67)).isCloseTo(134, within(1e-9));
    assertThat(aim(WIDE, 0, PLAIN, 67, 67, 67, 67)).isEqualTo(aim(WIDE, 0, PLAIN, 67));
  }

  @ParameterizedTest
  @CsvSource({"1, 101.6", "2, 104.877", "3, 115.357", "5, 200"})
  void eachRecordTriplesTheStepHoweverSureTheBelief(int records, double aim) {
    LinkReading rising = new LinkReading(100, 0, 100, 0, 0, false, records, Queue.NONE);
    assertThat(aim(KNOWN, 0, rising, 100)).isCloseTo(aim, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "2, 0.95", "3, 0.9", "5, 0.6"})
  void givesWayToAQueueThatStands(int rounds, double share) {
    LinkReading queued =
        new LinkReading(99, 0, 99, 0, 0, false, 0, new Queue(true, 0, rounds, false, false));
    assertThat(aim(KNOWN, 0, queued, 99)).isCloseTo(share * AT_RISK, withinPercentage(0.01));
  }

  @ParameterizedTest
  @CsvSource({"0, 0.95", "1, 1"})
  void drainsABufferAsSoonAsItHasFilled(int calm, double share) {
    LinkReading buffered =
        new LinkReading(99, 0, 99, 0, 0, false, 0, new Queue(true, calm, 0, false, true));
    assertThat(aim(KNOWN, 0, buffered, 99)).isCloseTo(share * AT_RISK, withinPercentage(0.1));
  }

  @ParameterizedTest
  @CsvSource({"7, 101.6", "8, 103.226", "40, 109.992"})
  void raisesTheLoadUntilABufferShows(int calm, double aim) {
    LinkReading buffered =
        new LinkReading(100, 0, 100, 0, 0, false, 0, new Queue(false, calm, 0, false, true));
    assertThat(aim(KNOWN, 0, buffered, 100)).isCloseTo(aim, within(1e-3));
  }

  @Test
  void competesWithARival() {
    LinkReading rival =
        new LinkReading(99, 0, 99, 0, 0, false, 0, new Queue(true, 0, 0, true, false));
    assertThat(FULL.risk(WIDE, aim(WIDE, 0.3, rival, 99))).isCloseTo(0.75, within(0.01));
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

  private static double aim(Belief belief, double drift, LinkReading reading, double... loads) {
    List<Observation> recent =
        Arrays.stream(loads)
            .mapToObj(load -> Observation.of(LINK, Values.of(load, 0, 0), flow -> Signal.CLEAR))
            .map(seen -> seen.withInterpretation(new Interpretation(seen, true, List.of(reading))))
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
        .create(Context.of(Map.of()))
        .plan(
            new Situation(
                loads.length, LINK, known, priced, (scores, share, peers) -> new BitSet(), 1))
        .values()
        .get(0);
  }
}
