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
import org.headroom.controller.Controller;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.NetworkControl;
import org.headroom.controller.SavedServiceState;
import org.headroom.controller.ServiceEvent;
import org.headroom.controller.ServiceFault;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds a network in three parts against the same network under one controller. */
@Timeout(60)
final class DistributedControllerTest {
  private static final Duration DEADLINE = Duration.ofSeconds(30);

  private final PeerTestServices services = new PeerTestServices();
  private final ThreadCluster cluster = new ThreadCluster(services, 3);
  private final ServiceSupervisor there = ServiceSupervisor.tolerant(services, DEADLINE);
  private final ServiceSupervisor here = ServiceSupervisor.tolerant(services, DEADLINE);
  private final ControllerSetup setup =
      new ControllerSetup(
          PeerTestServices.network(1, 9, 30),
          estimates(9),
          ServiceChoices.DEFAULTS,
          1,
          ControllerSetup.CONVERGE);
  private NetworkControl distributed = DistributedController.start(cluster, there, setup);
  private NetworkControl single = Controller.start(here, setup);

  @AfterEach
  void freesAllItsParts() {
    distributed.close();
    assertThat(cluster.reservations).isZero();
  }

  @Test
  void equalsOneControllerWhileFlowsChange() {
    round();
    round(PeerTestServices.network(2, 9, 20));
    round();
    assertThat(distributed.placement())
        .matches("links in 3 parts, with the mapper off: . on m0, . on m1, . on m2");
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
    cluster.deathAtStep = step;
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
    cluster.deathAtStore = true;
    round();
    assertThat(there.counts())
        .containsAllEntriesOf(here.counts())
        .containsEntry("cluster.retries", 1L);
  }

  @Test
  void partsThatDiedWithTheirBackupsAreMadeAnew() {
    round();
    distributed.snapshot();
    cluster.statesLost = true;
    round();
    assertThat(there.counts()).containsEntry("cluster.retries", 1L);
  }

  @Test
  void resumesExactlyFromItsOwnSnapshot() {
    round();
    round();
    ControllerSnapshot snapshot = distributed.snapshot();
    assertThat(snapshot.learnt().recent())
        .extracting(Observation::rates)
        .isEqualTo(single.snapshot().learnt().recent().stream().map(Observation::rates).toList());
    distributed.close();
    distributed =
        DistributedController.resume(cluster, ServiceSupervisor.strict(services), snapshot);
    round();
  }

  @Test
  void aSingleControllerGoesOnFromItsSnapshot() {
    round();
    single = Controller.resume(ServiceSupervisor.strict(services), distributed.snapshot());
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
    Map<ServiceKind, SavedServiceState> saved =
        Map.of(ServiceKind.INFERENCE, new SavedServiceState("cluster:parts", stored));
    assertThat(PartitionedServiceState.unpack(saved, 2, 1))
        .containsEntry(ServiceKind.INFERENCE, new SavedServiceState("a", new byte[] {9}));
    assertThat(PartitionedServiceState.assignment(saved, 2).orElseThrow().links(0))
        .containsExactly(1);
    assertThat(PartitionedServiceState.unpack(saved, 3, 1)).isEmpty();
  }

  @Test
  void aSwapReachesAllPartsAtOneRound() {
    round();
    use(ServiceKind.POLICY, "half");
    round();
    assertThat(there.events()).isEqualTo(here.events()).hasSize(1);
    assertThat(there.status()).isEqualTo(here.status());
  }

  @Test
  void anUpdateOfAWrappedServiceReachesTheParts() {
    use(ServiceKind.POLICY, "wrapper");
    round();
    services.policy("half", now -> 0.25);
    round();
  }

  @Test
  void anUnpartitionedServiceGathersTheLinksUntilItGoes() {
    use(ServiceKind.POLICY, "whole");
    assertThat(distributed.placement())
        .isEqualTo("all links on one member, m0, because policy whole cannot run partitioned");
    round();
    use(ServiceKind.POLICY, "greedy");
    assertThat(distributed.placement()).startsWith("links in 3 parts");
    assertSame();
    assertThat(distributed.snapshot().learnt().recent()).hasSize(1);
  }

  @Test
  void takesOtherLinksAndAnotherPrior() {
    round();
    Network larger = PeerTestServices.network(3, 12, 25);
    distributed.reshape(larger, estimates(12));
    single.reshape(larger, estimates(12));
    use(ServiceKind.PRIOR, "flat");
    assertThat(distributed.beliefs().get(11)).isEqualTo(new LogNormal(2, 1));
    round();
    assertThat(distributed.placement()).startsWith("links in 3 parts");
  }

  @ParameterizedTest
  @CsvSource({"throwing, NumberFormatException", "straying, did not make the same calls"})
  void aFaultInOnePartEndsInTheFallback(String policy, String reason) {
    distributed.use(ServiceKind.POLICY, ServiceChoice.parse(policy));
    round();
    assertThat(there.events())
        .extracting(ServiceEvent::type)
        .containsSubsequence(
            ServiceEvent.Type.SWAP, ServiceEvent.Type.FAULT, ServiceEvent.Type.FALLBACK);
    assertThat(there.events().get(1).kind()).isEqualTo(ServiceKind.POLICY);
    assertThat(there.events().get(1).reason()).contains(reason);
    assertThat(distributed.setup().services().get(ServiceKind.POLICY).name()).isEqualTo(policy);
  }

  @Test
  void aServiceThatHangsInOnePartEndsInTheFallback() {
    ServiceSupervisor hasty = ServiceSupervisor.tolerant(services, Duration.ofMillis(700));
    ServiceChoices hanging =
        ServiceChoices.DEFAULTS.with(ServiceKind.POLICY, ServiceChoice.parse("hanging"));
    distributed.close();
    distributed = DistributedController.start(cluster, hasty, setup.with(hanging));
    assertThat(hasty.events())
        .anyMatch(
            event -> event.service().equals("hanging") && event.reason().contains("deadline"));
    assertSame();
  }

  @Test
  void aFaultEndsAnExperiment() {
    ControllerSetup broken =
        setup.with(
            ServiceChoices.DEFAULTS.with(ServiceKind.POLICY, ServiceChoice.parse("throwing")));
    assertThatThrownBy(
            () -> DistributedController.start(cluster, ServiceSupervisor.strict(services), broken))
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
    assertThatThrownBy(() -> distributed.use(ServiceKind.POLICY, ServiceChoice.parse(policy)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
    round();
    assertThat(there.events()).isEmpty();
  }

  private void use(ServiceKind kind, String name) {
    distributed.use(kind, ServiceChoice.parse(name));
    single.use(kind, ServiceChoice.parse(name));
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
    distributed.observe(seen, next);
    assertSame();
  }

  private void assertSame() {
    assertThat(distributed.round()).isEqualTo(single.round());
    assertThat(distributed.beliefs()).isEqualTo(single.beliefs());
    assertThat(distributed.plan()).isEqualTo(single.plan());
    assertThat(distributed.allocation()).isEqualTo(single.allocation());
  }

  private static List<Estimate> estimates(int links) {
    return IntStream.range(0, links).mapToObj(link -> new Estimate(100 + link, 10)).toList();
  }
}
