package org.headroom.interpreter.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.headroom.api.service.Finding.Type.LIMITED;
import static org.headroom.api.service.Finding.Type.LOWER_BOUND;
import static org.headroom.api.service.Finding.Type.RIVAL;

import java.util.stream.IntStream;
import org.headroom.api.Facts;
import org.headroom.api.Interpretation;
import org.headroom.api.LinkReading;
import org.headroom.api.Signal;
import org.headroom.api.service.Shortfalls;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BottleneckInterpreterTest {
  private static final String FULL = "30!/40 30!/40 30!/40";

  private final Script uplink = new Script("a", "a", "a");
  private final Script lone = new Script("a");

  @ParameterizedTest
  @CsvSource({
    "first in first out, 30!/40 30!/40 30!/40, 120, 90",
    "one flow signals, 30!/40 30/40 30/40, 120, 90",
    "a fair queue, 10/10 40!/50 40!/60, 120, 90",
    "a fair queue as before, 30!/40 30!/40 30!/40; 10/10 20/20 60!/62, 92, 90",
    "one flow's own limit, 10!/30 30/30 30/30, 70, 70",
    "nothing to send, 3/30 3/30 3/30, 9, 9",
    "stray signals when idle, 3/30 3/30 3/30; 3/30 3/30 3/30; 3!/30 3!/30 3!/30, 9, 9",
    "a flow that did not report, 30!/40 30!/40 40?/40, 120, 90",
    "a lie, 30/30 30/30 300/30, 90, 90"
  })
  void readsALink(String name, String rounds, double offered, double carried) {
    LinkReading reading = uplink.play(rounds).links().get(0);
    assertThat(reading.offered()).as(name).isCloseTo(offered, within(1e-9));
    assertThat(reading.carried()).as(name).isCloseTo(carried, within(1e-9));
  }

  @Test
  void anOverloadedLinkLimitsNoFlowAndMakesAllSignalForCertain() {
    Interpretation meaning = uplink.play("30!/40 30/40 30/40");
    assertThat(uplink.interpreter.findings()).isEmpty();
    assertThat(meaning.reports().signal(2)).isEqualTo(Signal.CONGESTED);
    assertThat(meaning.reports().facts(2).certain()).isTrue();
  }

  @Test
  void aPartialFirstRoundDoesNotHideTheLine() {
    LinkReading reading = lone.play("1.5/50; 4.8!/50; 4.8!/50").links().get(0);
    assertThat(reading.offered()).isCloseTo(50, within(1e-9));
    assertThat(lone.interpreter.findings()).isEmpty();
  }

  @Test
  void anUnevenShareOfAQueueIsNoBottleneckOfAFlowsOwn() {
    uplink.facts = flow -> Facts.NONE.withBacklogged(true);
    uplink.play(FULL);
    Shortfalls round = uplink.interpreter.shortfalls(uplink.round("47!/46 30!/30 13!/16"));
    assertThat(round.passed().get(0)).isLessThan(1);
    assertThat(round.unexplained().toArray()).containsOnly(0);
  }

  @Test
  void aLinkThatCarriesWhatItDidBeforeIsFullThoughOneFlowAloneLoses() {
    uplink.facts = flow -> Facts.NONE.withBacklogged(true);
    uplink.play(FULL);
    Shortfalls round = uplink.interpreter.shortfalls(uplink.round("50/50 35/35 5!/17"));
    assertThat(round.passed().get(0)).isLessThan(1);
    assertThat(round.unexplained().toArray()).containsOnly(0);

    round = uplink.interpreter.shortfalls(uplink.round("48/48 35/35 5!/17"));
    assertThat(round.unexplained().get(2)).as("with room to spare").isGreaterThan(0.5);
  }

  @Test
  void aSmallSilentShortfallCountsOnlyIfItRecursAtTheSameLoad() {
    lone.facts = flow -> Facts.NONE.withBacklogged(true);
    assertThat(lone.play("20/20; 19.4/20").links().get(0).offered()).isEqualTo(19.4);
    assertThat(lone.play("19.4/20.5").links().get(0).offered()).isCloseTo(20.5, within(1e-9));
  }

  @Test
  void aBackloggedFlowNeedsNoSignal() {
    lone.facts = flow -> Facts.NONE.withSent(5).withBacklogged(true);
    Interpretation meaning = lone.play("5/50");
    assertThat(meaning.links().get(0).offered()).isCloseTo(50, within(1e-9));
    assertThat(meaning.reports().signal(0)).isEqualTo(Signal.CONGESTED);
  }

  @Test
  void aFlowWithNoMoreToSendMeasuresNothingWhateverItSignals() {
    lone.facts = flow -> Facts.NONE.withSent(5).withBacklogged(false);
    assertThat(lone.play("5!/50").links().get(0).offered()).isEqualTo(5);
    assertThat(lone.found(LIMITED)).containsExactly(5.0);
  }

  @Test
  void aLinkWhoseFlowsFellShortElsewhereWasNotFull() {
    Script network = new Script("ab", "ab", "b");
    Interpretation meaning = network.play(FULL);
    assertThat(meaning.links().get(0).offered()).isEqualTo(meaning.links().get(0).carried());
    assertThat(meaning.links().get(1).ambiguous()).isFalse();
    assertThat(network.found(LOWER_BOUND)).containsExactly(60.0);
  }

  @Test
  void linksThatCannotBeToldApartAreLowerBounds() {
    Script series = new Script("ab", "ab", "ab");
    assertThat(series.play(FULL).links()).allMatch(LinkReading::ambiguous);
    assertThat(series.found(LOWER_BOUND)).containsExactly(90.0, 90.0);
  }

  @Test
  void aLimitOfOneBusyFlowMayNotBeTheLinks() {
    assertThat(uplink.play("30!/40 2/40 5/40").links().get(0).ambiguous()).isTrue();
  }

  @Test
  void showsTheMapperWhatNoFullLinkAccountsFor() {
    Shortfalls round = uplink.interpreter.shortfalls(uplink.round("10!/40 30!/40 30!/40"));
    assertThat(round.passed().toArray()).containsExactly(0.75);
    assertThat(round.shares().toArray()).containsExactly(0.25, 0.75, 0.75);
    assertThat(round.unexplained().toArray())
        .containsExactly(new double[] {2 / 3.0, 0, 0}, within(1e-9));
  }

  @Test
  void withoutAMapperAFlowsOwnBottleneckCountsAsItsDemand() {
    uplink.facts = flow -> Facts.NONE.withBacklogged(true);
    uplink.play("10!/30 30/30 30/30");
    assertThat(uplink.grants(90)).containsExactly(new double[] {13.3, 40, 40}, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({
    "3/30 30/30 30/30, 9, 43.5",
    "15/30 30/30 30/30, 19.95, 37.5",
    "3/30 30/30 30/30; 9?/9 30/30 30/30, 9, 43.5",
    "3/30 30/30 30/30; 9/9 30/30 30/30, 30, 30",
    "0/30 0/30 0/30, 30, 30"
  })
  void handsOnWhatAFlowDoesNotUseAndLeavesItRoomToWake(String rounds, double own, double others) {
    uplink.play(rounds);
    assertThat(uplink.grants(90)).containsExactly(new double[] {own, others, others}, within(1e-3));
  }

  @Test
  void keepsNoRoomForAFlowThatSaysItIsIdle() {
    uplink.play("10/40 30/30 30/30; 20/40 30/30 30/30");
    uplink.facts = flow -> flow == 0 ? Facts.NONE.withSent(0).withBacklogged(false) : Facts.NONE;
    uplink.play("0/30 30/30 30/30");
    assertThat(uplink.grants(90)).containsExactly(new double[] {9, 45, 45}, within(1e-3));
  }

  @Test
  void keepsRoomForADemandThatVaries() {
    IntStream.range(0, 20).forEach(i -> uplink.play("10/40 30/30 30/30; 20/40 30/30 30/30"));
    double[] grants = uplink.grants(90);
    assertThat(grants[0]).as("above its highest demand").isGreaterThan(25);
    assertThat(grants[1] + grants[2]).as("beside its highest demand").isBetween(60.0, 70.0);
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void waitsForAReportThatComesARoundLate(boolean said) {
    uplink.facts = flow -> said ? Facts.NONE.withLag(flow == 0 ? 1 : 0) : Facts.NONE;
    LinkReading reading =
        uplink
            .play("20?/20 20/20 20/20; 20/25 25/25 25/25; 25/40 30!/40 30!/40; 30!/28 28/28 28/28")
            .links()
            .get(0);
    assertThat(reading.offered()).isCloseTo(120, within(1e-9));
    assertThat(reading.carried()).isCloseTo(90, within(1e-9));
  }

  @Test
  void aPacerThatAlwaysMissesItsRateIsNoBottleneck() {
    lone.facts = flow -> Facts.NONE.withBacklogged(true);
    LinkReading reading = lone.play("9.5/10; 7.6/8; 11.4/12; 9.5/10; 19/20").links().get(0);
    assertThat(reading.offered()).isCloseTo(reading.carried(), within(0.2));
  }

  @Test
  void competesWhenGivingWayDoesNotClearTheQueueAndStopsWhenItClears() {
    uplink.play(FULL);
    assertThat(
            uplink
                .play("29!/29 29!/29 29!/29;".repeat(4) + "20!/20 20!/20 20!/20")
                .links()
                .get(0)
                .queue())
        .isEqualTo(new LinkReading.Queue(true, 0, 5, false, false));
    Interpretation competing = uplink.play("20!/20 20!/20 20!/20");
    assertThat(competing.links().get(0).queue())
        .isEqualTo(new LinkReading.Queue(true, 0, 0, true, false));
    assertThat(competing.reports().signal(0)).isEqualTo(Signal.CLEAR);
    assertThat(uplink.found(RIVAL)).containsExactly(90.0);
    uplink.play("30/30 30/30 30/30; 30/30 30/30 30/30; 30/30 30/30 30/30");
    assertThat(uplink.found(RIVAL)).isEmpty();
    assertThat(uplink.events)
        .containsExactly(
            "a: giving way did not clear the queue, so its flows compete",
            "a: the queue has cleared, so its flows keep it short again");
  }

  /** A link that never shows a shortfall must not be raised for ever, however few flows it has. */
  @ParameterizedTest
  @CsvSource({"9!/9 9!/9 9!/9, 5", "9!/9 9/9 9/9, 13"})
  void aRunOfSignalsWithoutAShortfallMeansSentRates(String round, int rounds) {
    assertThat(uplink.play((round + ";").repeat(rounds - 2) + round).throughput()).isTrue();
    assertThat(uplink.play(round).throughput()).isFalse();
    assertThat(uplink.play(FULL).throughput()).isTrue();
    assertThat(uplink.events)
        .containsExactly(
            "flows report what they sent: they keep signalling, and never fall short",
            "flows report what got through: a link cut them short");
  }

  @Test
  void signalsThatOutlastADeepCutAreNotAboutTheLoad() {
    assertThat(lone.play("9!/9;".repeat(5) + "1/1").throughput()).isFalse();
    assertThat(lone.play("0.05!/0.05").throughput()).isTrue();
  }

  @Test
  void aStatedLimitBelongsToTheLinkOnWhichAllAgreeUntilAShortfallOverrulesIt() {
    Script quotas = new Script("ab", "ab", "a");
    quotas.facts = flow -> Facts.NONE.withLimit(flow < 2 ? 50 : 200);
    assertThat(quotas.play("5/5 5/5 5/5").links())
        .extracting(LinkReading::statedLimit)
        .containsExactly(0.0, 50.0);
    assertThat(quotas.play("15!/24 15!/24 5/5").links().get(1).statedLimit()).isZero();
  }
}
