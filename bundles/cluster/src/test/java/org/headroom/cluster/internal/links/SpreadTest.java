package org.headroom.cluster.internal.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.headroom.api.BadInputException;
import org.headroom.api.Estimate;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.controller.Choice;
import org.headroom.controller.Control;
import org.headroom.controller.Controller;
import org.headroom.controller.Event;
import org.headroom.controller.Kind;
import org.headroom.controller.Lineup;
import org.headroom.controller.Saved;
import org.headroom.controller.ServiceFault;
import org.headroom.controller.Setup;
import org.headroom.controller.Snapshot;
import org.headroom.controller.Supervisor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds a network in three parts against the same network under one controller. */
@Timeout(60)
final class SpreadTest {
  private static final Duration DEADLINE = Duration.ofSeconds(30);

  private final Toys toys = new Toys();
  private final Bench bench = new Bench(toys, 3);
  private final Supervisor there = Supervisor.tolerant(toys, DEADLINE);
  private final Supervisor here = Supervisor.tolerant(toys, DEADLINE);
  private final Setup setup =
      new Setup(Toys.network(1, 9, 30), estimates(9), Lineup.DEFAULTS, 1, Setup.CONVERGE);
  private Control spread = Spread.start(bench, there, setup);
  private Control single = Controller.start(here, setup);

  @AfterEach
  void freesAllItsParts() {
    spread.close();
    assertThat(bench.openCrews).isZero();
  }

  @Test
  void equalsOneControllerWhileFlowsChange() {
    round();
    round(Toys.network(2, 9, 20));
    round();
    assertThat(spread.placement()).matches("links in 3 parts: . on m0, . on m1, . on m2");
    assertThat(there.counts())
        .containsAllEntriesOf(here.counts())
        .containsEntry("cluster.rounds", 3L)
        .containsEntry("cluster.inference.steps", 3L)
        .containsEntry("cluster.inference.messages", 3L * 6)
        .containsEntry("cluster.inference.bytes", 3L * 6 * 9);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aDeathAtAnyStepLosesNothingAndCountsNothingTwice(int step) {
    round();
    bench.deathAtStep = step;
    round();
    round();
    assertThat(there.counts())
        .containsAllEntriesOf(here.counts())
        .containsEntry("cluster.retries", 1L);
    assertThat(there.events()).isEmpty();
  }

  @Test
  void aRoundThatOnlySomePartsStoredIsRunAgain() {
    round();
    bench.deathAtStore = true;
    round();
    assertThat(there.counts())
        .containsAllEntriesOf(here.counts())
        .containsEntry("cluster.retries", 1L);
  }

  @Test
  void partsThatDiedWithTheirBackupsAreMadeAnew() {
    round();
    spread.snapshot();
    bench.statesLost = true;
    round();
    assertThat(there.counts()).containsEntry("cluster.retries", 1L);
  }

  @Test
  void resumesExactlyFromItsOwnSnapshot() {
    round();
    round();
    Snapshot snapshot = spread.snapshot();
    assertThat(snapshot.learnt().recent())
        .extracting(Observation::rates)
        .isEqualTo(single.snapshot().learnt().recent().stream().map(Observation::rates).toList());
    spread.close();
    spread = Spread.resume(bench, Supervisor.strict(toys), snapshot);
    round();
  }

  @Test
  void aSingleControllerGoesOnFromItsSnapshot() {
    round();
    single = Controller.resume(Supervisor.strict(toys), spread.snapshot());
    assertSame();
  }

  @Test
  void readsStoredPartsOfFormatOne() {
    byte[] stored =
        HexFormat.of()
            .parseHex(
                "00000001"
                    + "00000002000000080000000100000000"
                    + "00000002"
                    + "00000001610000000107"
                    + "00000001610000000109");
    Map<Kind, Saved> saved = Map.of(Kind.INFERENCE, new Saved("cluster:parts", stored));
    assertThat(SavedParts.unpack(saved, 2, 1))
        .containsEntry(Kind.INFERENCE, new Saved("a", new byte[] {9}));
    assertThat(SavedParts.layout(saved, 2).orElseThrow().links(0)).containsExactly(1);
    assertThat(SavedParts.unpack(saved, 3, 1)).isEmpty();
  }

  @Test
  void aSwapReachesAllPartsAtOneRound() {
    round();
    use(Kind.POLICY, "half");
    round();
    assertThat(there.events()).isEqualTo(here.events()).hasSize(1);
    assertThat(there.status()).isEqualTo(here.status());
  }

  @Test
  void anUnpartitionedServiceGathersTheLinksUntilItGoes() {
    use(Kind.POLICY, "whole");
    assertThat(spread.placement())
        .isEqualTo("all links on one member, m0, because policy whole cannot run partitioned");
    round();
    use(Kind.POLICY, "greedy");
    assertThat(spread.placement()).startsWith("links in 3 parts");
    assertSame();
    assertThat(spread.snapshot().learnt().recent()).hasSize(1);
  }

  @Test
  void takesOtherLinksAndAnotherPrior() {
    round();
    Network larger = Toys.network(3, 12, 25);
    spread.reshape(larger, estimates(12));
    single.reshape(larger, estimates(12));
    use(Kind.PRIOR, "flat");
    assertThat(spread.beliefs().get(11)).isEqualTo(new LogNormal(2, 1));
    round();
    assertThat(spread.placement()).startsWith("links in 3 parts");
  }

  @ParameterizedTest
  @CsvSource({"throwing, NumberFormatException", "straying, did not make the same calls"})
  void aFaultInOnePartEndsInTheFallback(String policy, String reason) {
    spread.use(Kind.POLICY, Choice.parse(policy));
    round();
    assertThat(there.events())
        .extracting(Event::type)
        .containsSubsequence(Event.Type.SWAP, Event.Type.FAULT, Event.Type.FALLBACK);
    assertThat(there.events().get(1).kind()).isEqualTo(Kind.POLICY);
    assertThat(there.events().get(1).reason()).contains(reason);
    assertThat(spread.setup().lineup().get(Kind.POLICY).name()).isEqualTo(policy);
  }

  @Test
  void aServiceThatHangsInOnePartEndsInTheFallback() {
    Supervisor hasty = Supervisor.tolerant(toys, Duration.ofMillis(700));
    Lineup hanging = Lineup.DEFAULTS.with(Kind.POLICY, Choice.parse("hanging"));
    spread.close();
    spread = Spread.start(bench, hasty, setup.with(hanging));
    assertThat(hasty.events())
        .anyMatch(
            event -> event.service().equals("hanging") && event.reason().contains("deadline"));
    assertSame();
  }

  @Test
  void aFaultEndsAnExperiment() {
    Setup broken = setup.with(Lineup.DEFAULTS.with(Kind.POLICY, Choice.parse("throwing")));
    assertThatThrownBy(() -> Spread.start(bench, Supervisor.strict(toys), broken))
        .isInstanceOf(ServiceFault.class)
        .hasMessageStartingWith("policy throwing threw");
  }

  @ParameterizedTest
  @CsvSource({
    "picky, policy picky: give it nothing",
    "foreign, another build",
    "absent, there is no policy"
  })
  void aRefusedSwapChangesNothing(String policy, String message) {
    round();
    assertThatThrownBy(() -> spread.use(Kind.POLICY, Choice.parse(policy)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
    round();
    assertThat(there.events()).isEmpty();
  }

  private void use(Kind kind, String name) {
    spread.use(kind, Choice.parse(name));
    single.use(kind, Choice.parse(name));
  }

  private void round() {
    round(single.setup().network());
  }

  private void round(Network next) {
    Observation seen =
        Observation.of(
            single.setup().network(),
            single.allocation().rates(),
            flow -> flow % 3 == 0 ? Signal.CONGESTED : Signal.CLEAR);
    single.observe(seen, next);
    spread.observe(seen, next);
    assertSame();
  }

  private void assertSame() {
    assertThat(spread.round()).isEqualTo(single.round());
    assertThat(spread.beliefs()).isEqualTo(single.beliefs());
    assertThat(spread.plan()).isEqualTo(single.plan());
    assertThat(spread.allocation()).isEqualTo(single.allocation());
  }

  private static List<Estimate> estimates(int links) {
    return IntStream.range(0, links).mapToObj(link -> new Estimate(100 + link, 10)).toList();
  }
}
