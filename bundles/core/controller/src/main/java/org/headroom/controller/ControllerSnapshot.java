package org.headroom.controller;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Values;
import org.headroom.api.service.Diagnosis;
import org.headroom.api.service.Finding;
import org.headroom.api.service.FoundLink;
import org.headroom.api.service.Plan;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;

/**
 * All that a controller needs to go on exactly where another stopped. It holds no plugin's classes.
 *
 * @param setup with today's flows and the services that are wanted today
 * @param saved the private state of the interpreter, the mapper, the inference and the policy
 */
public record ControllerSnapshot(
    ControllerSetup setup,
    long round,
    Learnt learnt,
    Decision decision,
    Map<ServiceKind, SavedServiceState> saved,
    List<ServiceEvent> events,
    Map<String, Long> counts) {

  public ControllerSnapshot {
    saved = Map.copyOf(saved);
    events = List.copyOf(events);
    counts = Map.copyOf(counts);
  }

  /** The state before any service has run: no beliefs, and no flow sends. */
  public static ControllerSnapshot initial(ControllerSetup setup) {
    Allocation idle = Allocation.idle(setup.network());
    Decision decision = new Decision(new Plan.Rates(idle.rates()), idle, true);
    return new ControllerSnapshot(
        setup, 0, Learnt.NOTHING, decision, Map.of(), List.of(), Map.of());
  }

  public ControllerSnapshot withServices(ServiceChoices services) {
    return new ControllerSnapshot(
        setup.with(services), round, learnt, decision, saved, events, counts);
  }

  public ControllerSnapshot withSaved(Map<ServiceKind, SavedServiceState> states) {
    return new ControllerSnapshot(setup, round, learnt, decision, states, events, counts);
  }

  public ControllerSnapshot withHistory(List<ServiceEvent> newEvents, Map<String, Long> newCounts) {
    return new ControllerSnapshot(setup, round, learnt, decision, saved, newEvents, newCounts);
  }

  /** The beliefs about the user's links. */
  public List<Belief> beliefs() {
    return learnt.beliefs().subList(0, setup.network().linkCount());
  }

  /** What is in force on the user's links. */
  public Decision inForce() {
    return decision.upTo(setup.network().linkCount());
  }

  /** The network as the services see it: the user's, and the found links after its own. */
  public Network mappedNetwork() {
    return new FoundMap(learnt.foundLinks()).extend(setup.network());
  }

  /**
   * The evidence so far. Observations and peak loads are on the user's links. All else that is by
   * link, here and in the decision, goes on with the found ones.
   *
   * @param peakLoads the highest load seen on each link
   * @param recent the latest observations that the beliefs include, oldest first
   * @param pending later ones, which they do not include yet
   * @param diagnosis what else the inference has found
   * @param findings what the interpreter has found
   * @param foundLinks what the mapper has found
   */
  public record Learnt(
      List<Belief> priors,
      List<Belief> beliefs,
      Values peakLoads,
      List<Observation> recent,
      List<Observation> pending,
      Diagnosis diagnosis,
      List<Finding> findings,
      List<FoundLink> foundLinks) {
    static final Learnt NOTHING =
        new Learnt(List.of(), List.of(), Values.of(), List.of(), List.of());

    public Learnt {
      priors = List.copyOf(priors);
      beliefs = List.copyOf(beliefs);
      recent = List.copyOf(recent);
      pending = List.copyOf(pending);
      findings = List.copyOf(findings);
      foundLinks = List.copyOf(foundLinks);
    }

    /** With nothing found beside the beliefs. */
    public Learnt(
        List<Belief> priors,
        List<Belief> beliefs,
        Values peakLoads,
        List<Observation> recent,
        List<Observation> pending) {
      this(
          priors,
          beliefs,
          peakLoads,
          recent,
          pending,
          Diagnosis.none(beliefs.size()),
          List.of(),
          List.of());
    }

    Learnt with(Diagnosis found) {
      return new Learnt(priors, beliefs, peakLoads, recent, pending, found, findings, foundLinks);
    }

    Learnt with(List<Finding> found, List<FoundLink> links) {
      return new Learnt(priors, beliefs, peakLoads, recent, pending, diagnosis, found, links);
    }

    Learnt withBeliefs(List<Belief> first, List<Belief> now) {
      return new Learnt(first, now, peakLoads, recent, pending, diagnosis, findings, foundLinks);
    }

    Learnt withRounds(Values peaks, List<Observation> included, List<Observation> later) {
      return new Learnt(priors, beliefs, peaks, included, later, diagnosis, findings, foundLinks);
    }

    /** As many recent and pending observations as here, but from the end of another history. */
    public Learnt withRoundsFrom(List<Observation> other) {
      int included = other.size() - pending.size();
      return withRounds(
          peakLoads,
          other.subList(included - recent.size(), included),
          other.subList(included, other.size()));
    }

    /** The recent observations and then the pending ones. */
    public List<Observation> history() {
      return Stream.concat(recent.stream(), pending.stream()).toList();
    }
  }

  /**
   * What is in force.
   *
   * @param settled whether the solver has caught up with the plan
   */
  public record Decision(Plan plan, Allocation allocation, boolean settled) {
    /** This decision on the first links alone, which are the user's. */
    Decision upTo(int links) {
      if (allocation.prices().size() == links) {
        return this;
      }
      UnaryOperator<Values> cut = values -> Values.tabulate(links, values::get);
      return new Decision(
          plan instanceof Plan.Rates ? plan : new Plan.Capacities(cut.apply(plan.values())),
          new Allocation(
              allocation.rates(), cut.apply(allocation.prices()), cut.apply(allocation.loads())),
          settled);
    }
  }
}
