package org.headroom.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.headroom.api.BadInputException;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.CongestionModel;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Plan;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Prior;
import org.headroom.api.service.Solver;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControllerTest {
  private final FakeCatalog catalog = new FakeCatalog();
  private final ServiceSupervisor supervisor =
      ServiceSupervisor.tolerant(catalog, Duration.ofMinutes(1));
  private Controller controller =
      Controller.start(supervisor, FakeCatalog.setup(ServiceChoices.DEFAULTS));

  @Test
  void eachRoundLearnsPlansAndSolves() {
    expectRates(100);
    round();
    round();
    expectRates(25);
    assertThat(controller.round()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"100, 1e24", "1e100, 1e106"})
  void aRateThatDoublesInEveryRoundStopsAtACeiling(double prior, double ceiling) {
    Policy doubling =
        now -> now.aim(link -> Math.max(prior, 2 * now.allocation().loads().get(link)));
    catalog.put(ServiceKind.POLICY, "greedy", (Policy.Factory) context -> doubling);
    Estimate estimate = new Estimate(prior, prior / 10);
    controller =
        Controller.start(
            ServiceSupervisor.strict(catalog),
            controller.setup().with(FakeCatalog.NETWORK, List.of(estimate, estimate)));
    for (int round = 0; round < 300; round++) {
      round();
    }
    assertThat(controller.allocation().rates().get(0) / ceiling).isBetween(0.999, 1.001);
  }

  @Test
  void beliefsWaitForThePricesToSettle() {
    AtomicBoolean settled = new AtomicBoolean();
    catalog.put(
        ServiceKind.SOLVER,
        "even",
        (Solver.Factory)
            context ->
                (network, capacities, prices) ->
                    FakeCatalog.even(network, capacities, settled.get()));
    controller =
        Controller.start(
            ServiceSupervisor.strict(catalog),
            new ControllerSetup(
                FakeCatalog.NETWORK,
                FakeCatalog.ESTIMATES,
                ServiceChoices.DEFAULTS,
                1,
                ControllerSetup.PAPER_STEPS));
    round();
    settled.set(true);
    round();
    expectRates(100);
    round();
    expectRates(12.5);
  }

  @Test
  void aSwapKeepsWhatWasLearntAndIsRecordedWithItsRound() {
    round();
    List<Belief> before = controller.beliefs();
    catalog.put(
        ServiceKind.INFERENCE,
        "other",
        (Inference.Factory)
            (context, start) -> {
              assertThat(start.recent()).hasSize(1);
              assertThat(context.saved()).isEmpty();
              return new FakeCatalog.Halving(context, start);
            });
    controller.use(ServiceKind.INFERENCE, ServiceChoice.parse("other"));
    controller.use(ServiceKind.POLICY, ServiceChoice.parse("greedy:share=0.4"));
    assertThat(controller.beliefs()).isEqualTo(before);
    expectRates(50);
    round();
    expectRates(10);
    assertThat(supervisor.events())
        .extracting(ServiceEvent::round, ServiceEvent::type, ServiceEvent::service)
        .containsExactly(
            tuple(1L, ServiceEvent.Type.SWAP, "other"),
            tuple(1L, ServiceEvent.Type.SWAP, "greedy:share=0.4"));
  }

  @Test
  void privateStateOutlivesAnUpdateAndANewCurve() {
    round();
    catalog.put(ServiceKind.INFERENCE, "halving", (Inference.Factory) FakeCatalog.Halving::new);
    round();
    catalog.put(ServiceKind.CONGESTION, "sigmoid", (CongestionModel.Factory) context -> u -> u - 1);
    round();
    assertThat(controller.snapshot().saved().get(ServiceKind.INFERENCE).bytes()).containsExactly(3);
    assertThat(supervisor.events())
        .extracting(ServiceEvent::kind)
        .containsExactly(ServiceKind.INFERENCE, ServiceKind.CONGESTION);
  }

  @Test
  void aNewPriorReachesOnlyLinksThatCarriedNothing() {
    round();
    Belief learnt = controller.beliefs().get(0);
    Belief flat = new LogNormal(1, 1);
    catalog.put(ServiceKind.PRIOR, "flat", (Prior.Factory) context -> (link, estimate) -> flat);
    controller.use(ServiceKind.PRIOR, ServiceChoice.parse("flat"));
    round();
    assertThat(controller.beliefs().get(0).mean()).isCloseTo(learnt.mean() / 2, within(1e-9));
    assertThat(controller.beliefs().get(1)).isEqualTo(flat);
  }

  @Test
  void aBadChoiceChangesNothing() {
    assertThatThrownBy(() -> controller.use(ServiceKind.POLICY, ServiceChoice.parse("gredy")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("did you mean 'greedy'");
    assertThatThrownBy(
            () -> controller.use(ServiceKind.POLICY, ServiceChoice.parse("greedy:shar=1")))
        .hasMessageContaining("did you mean 'share'");
    assertThatThrownBy(
            () -> controller.use(ServiceKind.POLICY, ServiceChoice.parse("greedy:share=2")))
        .hasMessageContaining("from 0 up to 1");
    assertThatThrownBy(() -> ServiceChoice.parse("greedy:share=0,5"))
        .hasMessageContaining("decimal point");
    assertThat(controller.setup().services()).isEqualTo(ServiceChoices.DEFAULTS);
    assertThat(supervisor.events()).isEmpty();
  }

  @Test
  void linksKeepTheirBeliefsByIdAsTheNetworkChanges() {
    round();
    Network two =
        Network.builder()
            .link("a")
            .link("new")
            .link("idle")
            .flow("g", Utility.log(1), 0)
            .flow("f", Utility.log(1), 0)
            .build();
    controller.reshape(two, List.of(new Estimate(999, 1), new Estimate(7, 1), new Estimate(60, 1)));
    expectRates(25, 25);
    assertThat(controller.beliefs())
        .extracting(belief -> Math.round(belief.mean()))
        .containsExactly(50L, 7L, 60L);
    round();
    expectRates(12.5, 12.5);
  }

  @Test
  void aMinimumRateOverridesALowTarget() {
    Network promised =
        Network.builder().link("a").link("idle").flow("f", new Utility(1, 1, 80, 500), 0).build();
    controller.observe(FakeCatalog.congested(controller), promised);
    assertThat(controller.allocation().rates().get(0)).isCloseTo(80, within(1e-3));
    assertThat(supervisor.counts()).containsEntry("policy.raised", 1L);
  }

  @Test
  void aPolicyMayDoWithoutTheSolver() {
    catalog.put(
        ServiceKind.POLICY,
        "fixed",
        (Policy.Factory) context -> now -> new Plan.Rates(Values.of(3)));
    controller.use(ServiceKind.POLICY, ServiceChoice.parse("fixed"));
    round();
    expectRates(3);
    assertThat(controller.allocation().loads()).isEqualTo(Values.of(3, 0));
  }

  private void round() {
    controller.observe(FakeCatalog.congested(controller));
  }

  private void expectRates(double... rates) {
    assertThat(controller.allocation().rates().toArray()).containsExactly(rates, within(1e-9));
  }
}
