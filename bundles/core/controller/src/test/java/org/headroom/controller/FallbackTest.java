package org.headroom.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.headroom.api.Allocation;
import org.headroom.api.Values;
import org.headroom.api.service.Consensus;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Plan;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Solver;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FallbackTest {
  private static final ServiceChoice BAD = ServiceChoice.parse("bad");

  private final FakeCatalog catalog = new FakeCatalog();
  private final ServiceSupervisor supervisor =
      ServiceSupervisor.tolerant(catalog, Duration.ofSeconds(1));

  static Stream<Arguments> faults() {
    return Stream.of(
        policy(
            now -> {
              throw new NoClassDefFoundError("Gone");
            },
            "threw java.lang.NoClassDefFoundError: Gone"),
        policy(now -> now.aim(link -> Double.NaN), "returned NaN among the capacities, for 'a'"),
        policy(now -> now.aim(link -> -1), "returned -1.0"),
        policy(now -> now.aim(link -> 0), "a capacity of 0 for 'a'"),
        policy(now -> new Plan.Capacities(Values.of(1)), "where 2 are needed"),
        policy(now -> null, "returned no plan"),
        policy(now -> hang(), "deadline of 1000 ms"),
        arguments(
            ServiceKind.INFERENCE,
            (Inference.Factory) (context, start) -> fresh -> List.of(),
            "0 beliefs for 2 links"),
        arguments(
            ServiceKind.SOLVER,
            (Solver.Factory)
                context ->
                    (network, capacities, prices) ->
                        FakeCatalog.even(network, Values.of(Double.NaN), true),
            "NaN among the rates"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("faults")
  void theLastGoodAllocationStaysAndNoObservationIsLost(
      ServiceKind kind, Object factory, String reason) {
    Controller controller =
        Controller.start(supervisor, FakeCatalog.setup(ServiceChoices.DEFAULTS));
    Allocation good = controller.allocation();
    catalog.put(kind, "bad", factory);
    controller.use(kind, BAD);

    assertThat(controller.observe(FakeCatalog.congested(controller))).isEqualTo(good);
    assertThat(status(kind).problem()).contains(reason);
    assertThat(status(kind).running()).isNotNull().isNotEqualTo(BAD);
    assertThat(supervisor.events())
        .extracting(ServiceEvent::type)
        .containsExactly(
            ServiceEvent.Type.SWAP, ServiceEvent.Type.FAULT, ServiceEvent.Type.FALLBACK);

    assertThat(controller.observe(FakeCatalog.congested(controller)).rates().get(0))
        .isCloseTo(25, within(1e-9));
    assertThat(supervisor.events()).hasSize(3);
  }

  @Test
  void aServiceThatLeavesAndReturnsIsFollowed() {
    catalog.put(ServiceKind.POLICY, "mine", (Policy.Factory) context -> now -> now.aim(link -> 7));
    Controller controller =
        Controller.start(
            supervisor,
            FakeCatalog.setup(
                ServiceChoices.DEFAULTS.with(ServiceKind.POLICY, ServiceChoice.parse("mine"))));
    catalog.remove("mine");
    assertThat(controller.observe(FakeCatalog.congested(controller)).rates().get(0))
        .isCloseTo(50, within(1e-9));
    assertThat(status(ServiceKind.POLICY).problem()).contains("mine is not available");
    catalog.put(ServiceKind.POLICY, "mine", (Policy.Factory) context -> now -> now.aim(link -> 8));
    assertThat(controller.observe(FakeCatalog.congested(controller)).rates().get(0)).isEqualTo(8);
    assertThat(status(ServiceKind.POLICY).problem()).isNull();
  }

  @Test
  void anInstanceIsCleanedUpOnceWhenItIsSwappedOutFailsOrEnds() {
    List<String> closed = new ArrayList<>();
    for (String name : List.of("first", "bad", "greedy")) {
      catalog.put(
          ServiceKind.POLICY,
          name,
          (Policy.Factory)
              context -> {
                context.onClose(() -> closed.add(name));
                return now -> name.equals("bad") ? null : now.aim(link -> 7);
              });
    }
    Controller controller =
        Controller.start(supervisor, FakeCatalog.setup(ServiceChoices.DEFAULTS));
    assertThat(closed).isEmpty();

    controller.use(ServiceKind.POLICY, BAD);
    controller.observe(FakeCatalog.congested(controller));
    assertThat(closed).containsExactly("first", "bad");

    controller.use(ServiceKind.POLICY, ServiceChoice.parse("greedy"));
    supervisor.close();
    supervisor.close();
    assertThat(closed).containsExactly("first", "bad", "first", "greedy");
  }

  @Test
  void withNoServiceLeftTheAllocationStays() {
    Controller controller =
        Controller.start(supervisor, FakeCatalog.setup(ServiceChoices.DEFAULTS));
    Allocation good = controller.allocation();
    catalog.remove("greedy");
    catalog.remove("sigmoid");
    assertThat(controller.observe(FakeCatalog.congested(controller))).isEqualTo(good);
    assertThat(status(ServiceKind.POLICY).running()).isNull();
    assertThat(controller.beliefs().get(0).mean()).isCloseTo(50, within(1e-9));
  }

  @Test
  void aFailingConsensusGetsTheBlameAndTheFirstAllocationStillComes() {
    catalog.put(
        ServiceKind.CONSENSUS,
        "bad",
        (Consensus.Factory) context -> (scores, share, peers) -> null);
    catalog.put(
        ServiceKind.POLICY,
        "greedy",
        (Policy.Factory)
            context ->
                now -> {
                  now.consensus().top(Values.of(1, 2), 0.5, now.network().peers());
                  return now.aim(link -> 9);
                });
    Controller controller =
        Controller.start(
            supervisor,
            FakeCatalog.setup(ServiceChoices.DEFAULTS.with(ServiceKind.CONSENSUS, BAD)));
    assertThat(controller.allocation().rates()).isEqualTo(Values.of(9));
    assertThat(supervisor.events())
        .extracting(ServiceEvent::kind)
        .containsOnly(ServiceKind.CONSENSUS);
  }

  @Test
  void anExperimentNeverFallsBack() {
    catalog.put(ServiceKind.POLICY, "bad", (Policy.Factory) context -> now -> null);
    ControllerSetup setup =
        FakeCatalog.setup(ServiceChoices.DEFAULTS.with(ServiceKind.POLICY, BAD));
    assertThatThrownBy(() -> Controller.start(ServiceSupervisor.strict(catalog), setup))
        .isInstanceOf(ServiceFault.class)
        .hasMessage("policy bad returned no plan");
  }

  private SlotStatus status(ServiceKind kind) {
    return supervisor.status().stream()
        .filter(slot -> slot.kind() == kind)
        .findFirst()
        .orElseThrow();
  }

  private static Arguments policy(Policy policy, String reason) {
    return arguments(ServiceKind.POLICY, (Policy.Factory) context -> policy, reason);
  }

  private static Plan hang() {
    while (!Thread.interrupted()) {
      LockSupport.park();
    }
    throw new IllegalStateException("interrupted");
  }
}
