package org.headroom.controller;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Values;
import org.headroom.api.service.Plan;
import org.headroom.controller.ControllerSnapshot.Decision;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/**
 * The paper's complete algorithm for one network, a round at a time: take an observation; if the
 * prices have settled, update the beliefs and the plan; move the rates towards the plan.
 *
 * <p>Services change only between these calls. Under a tolerant supervisor a round in which one
 * fails still counts: its observation is kept, the last good allocation stays, and a fallback is in
 * place for the next. Callers must take turns.
 */
public final class Controller implements NetworkControl {

  private final ServiceSupervisor supervisor;
  private final LearningStage learning;
  private final DecisionStage decisions;
  private ControllerSetup setup;
  private long round;
  private Decision decision;

  private Controller(
      ServiceSupervisor supervisor, ControllerSetup setup, @Nullable ControllerSnapshot from) {
    this.supervisor = supervisor;
    this.setup = setup;
    learning = new LearningStage(supervisor, setup, from);
    decisions = new DecisionStage(supervisor, setup, from, learning.interpreter());
    ControllerSnapshot start = from == null ? ControllerSnapshot.initial(setup) : from;
    decision = start.decision();
    round = start.round();
  }

  /** Starts from the priors, with an allocation for round 0. */
  public static Controller start(ServiceSupervisor supervisor, ControllerSetup setup) {
    Controller controller = new Controller(supervisor, setup, null);
    controller.decideWithFallbacks(true);
    return controller;
  }

  /** Goes on from a snapshot, with the same beliefs, round and allocation. */
  public static Controller resume(ServiceSupervisor supervisor, ControllerSnapshot snapshot) {
    supervisor.resume(snapshot);
    return new Controller(supervisor, snapshot.setup(), snapshot);
  }

  /** Today's network, estimates and wanted services. */
  @Override
  public ControllerSetup setup() {
    return setup;
  }

  @Override
  public ControllerSnapshot latestState() {
    return new ControllerSnapshot(
        setup, round, learning.learnt(), decision, Map.of(), List.of(), Map.of());
  }

  /** Closes a round, and returns the allocation for the next. */
  public Allocation observe(Observation observation) {
    return observe(observation, setup.network());
  }

  /** Closes a round after which flows join or leave; {@code next} has the same links. */
  @Override
  public Allocation observe(Observation observation, Network next) {
    setup.requireLinksOf(observation.network());
    setup.requireLinksOf(next);
    refresh();
    learning.add(withGrants(observation));
    supervisor.setRound(++round);
    boolean moved = next != setup.network();
    Network before = mapped();
    if (moved) {
      setup = setup.with(next, setup.estimates());
      carryOver(before);
    }
    // A solver that never settles must not stop the learning for good.
    boolean update =
        decision.settled() || learning.learnt().pending().size() >= LearningStage.HISTORY;
    try {
      if (update) {
        reviseMap();
        learning.learn();
      }
      decide(update);
    } catch (ServiceFault fault) {
      supervisor.tolerate(fault);
      refresh();
      if (moved) {
        decideWithFallbacks(false);
      }
    }
    return allocation();
  }

  /** Takes other flows, links or estimates within a round. Links keep their beliefs, by id. */
  @Override
  public Allocation reshape(Network next, List<Estimate> estimates) {
    ControllerSetup before = setup;
    Network mappedBefore = mapped();
    refresh();
    boolean sameLinks = before.hasLinksOf(next);
    boolean relinked = !sameLinks || !before.estimates().equals(estimates);
    Optional<Decision> atPrices =
        relinked
            ? Optional.empty()
            : JoinAtPrices.of(decision, mappedBefore, learning.mapped(next));
    setup = setup.with(next, estimates);
    if (atPrices.isPresent()) {
      decision = atPrices.get();
      return allocation();
    }
    if (relinked) {
      learning.relink(before.network(), next, setup.estimates());
    }
    carryOver(mappedBefore);
    if (!sameLinks) {
      decisions.forgetLinks();
    }
    decideWithFallbacks(relinked);
    return allocation();
  }

  /** Swaps a service, or throws and changes nothing. It decides from the next round on. */
  @Override
  public void use(ServiceKind kind, ServiceChoice choice) {
    NetworkControl.requireSwappable(kind);
    supervisor.use(kind, choice);
    learning.swapped(kind);
    setup = setup.with(setup.services().with(kind, choice));
  }

  /** Follows services that were added, updated or removed. Each round starts with this. */
  @Override
  public void refresh() {
    learning.refresh();
    decisions.refresh();
  }

  @Override
  public ControllerSnapshot snapshot() {
    Map<ServiceKind, SavedServiceState> saved = new EnumMap<>(learning.save());
    saved.put(ServiceKind.POLICY, decisions.save());
    return latestState().withSaved(saved).withHistory(supervisor.events(), supervisor.counts());
  }

  @Override
  public String placement() {
    return "in this process";
  }

  @Override
  public void close() {}

  /** The network as the services see it. */
  private Network mapped() {
    return learning.mapped(setup.network());
  }

  private void reviseMap() {
    Network before = mapped();
    if (learning.reviseMap()) {
      carryOver(before);
      decisions.forgetLinks();
    }
  }

  private void decide(boolean replan) {
    Network network = mapped();
    Plan plan = decision.plan();
    if (replan || plan instanceof Plan.Rates) {
      plan = decisions.plan(round, network, learning.knowledge(), decision.allocation());
    }
    decision = decisions.carryOut(plan, network, decision.allocation().prices());
  }

  /** For flows that have no good rate to stay at: the fallback decides at once. */
  private void decideWithFallbacks(boolean replan) {
    if (supervisor.tryWithFallbacks(() -> decide(replan), this::refresh).isPresent()) {
      giveIdleFlowsEqualShares();
    }
  }

  /**
   * Flows that join while no policy or no solver works must not stall. The others keep their rates.
   */
  private void giveIdleFlowsEqualShares() {
    Values old = decision.allocation().rates();
    Values rates =
        Values.tabulate(old.size(), flow -> old.get(flow) > 0 ? old.get(flow) : equalShare(flow));
    setRates(rates, decision.allocation().prices(), true);
  }

  /** The smallest, over a flow's links, of the estimated capacity per flow there. */
  private double equalShare(int flow) {
    Network network = mapped();
    List<Belief> beliefs = learning.learnt().beliefs();
    double share = network.utility(flow).max();
    for (int link : network.routes().row(flow).toArray()) {
      share = Math.min(share, beliefs.get(link).mean() / network.crossings().size(link));
    }
    return Math.max(share, network.utility(flow).min());
  }

  /** Carries rates and prices over from another network, by id. */
  private void carryOver(Network before) {
    Network next = mapped();
    Allocation old = decision.allocation();
    IntUnaryOperator numbers = next.flowNumbersIn(before);
    Values rates =
        Values.tabulate(next.flowCount(), flow -> orZero(old.rates(), numbers.applyAsInt(flow)));
    Values prices =
        Values.tabulate(
            next.linkCount(), link -> orZero(old.prices(), before.link(next.linkIds().get(link))));
    setRates(rates, prices, before.linkIds().equals(next.linkIds()));
  }

  /** Rates that no service has set. The links' targets hold as long as the links are the same. */
  private void setRates(Values rates, Values prices, boolean sameLinks) {
    boolean planHolds = sameLinks && decision.plan() instanceof Plan.Capacities;
    Plan plan = planHolds ? decision.plan() : new Plan.Rates(rates);
    decision =
        new Decision(
            plan, new Allocation(rates, prices, mapped().loads(rates)), decision.settled());
  }

  private static double orZero(Values values, int index) {
    return index < 0 ? 0 : values.get(index);
  }
}
