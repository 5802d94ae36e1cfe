package org.headroom.controller;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.headroom.api.Belief;
import org.headroom.api.CongestionCurve;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Values;
import org.headroom.api.service.CongestionModel;
import org.headroom.api.service.Diagnosis;
import org.headroom.api.service.Finding;
import org.headroom.api.service.FoundLink;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Interpreter;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Resumable;
import org.headroom.controller.ControllerSnapshot.Learnt;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/**
 * The learning half of the loop: it owns the evidence, and lends it to whichever inference runs.
 */
public final class LearningStage {
  /** How many observations are kept (the paper's S_D). */
  static final int HISTORY = 25;

  private final ServiceSlot<CongestionCurve> congestion;
  private final ServiceSupervisor supervisor;
  private final PriorStage prior;
  private final InterpretingStage interpreting;
  private final ServiceSlot<Inference> inference;

  /** The ids of the user's links, and then of the found ones. */
  private List<String> links = List.of();

  private Learnt learnt = Learnt.NOTHING;
  private CongestionCurve curve;
  private volatile Inferred inferred;
  private Map<ServiceKind, SavedServiceState> saved = Map.of();
  private @Nullable Inferred savedAfter;

  /** Starts from a snapshot if there is one, and else from the priors. */
  LearningStage(
      ServiceSupervisor supervisor, ControllerSetup setup, @Nullable ControllerSnapshot from) {
    this.supervisor = supervisor;
    supervisor.setSeed(setup.seed());
    prior = new PriorStage(supervisor, setup);
    supervisor.recorded().open(() -> prior.links().size());
    inferred =
        new Inferred(
            Optional.empty(),
            from == null ? Diagnosis.none(prior.links().size()) : from.learnt().diagnosis());
    congestion =
        supervisor.slot(
            CongestionModel.Factory.class,
            (factory, context) -> CongestionCurve.of(factory.create(context)::logOdds));

    interpreting = new InterpretingStage(supervisor, () -> knowledge(curve));
    inference =
        supervisor.slot(
            Inference.Factory.class,
            (factory, context) -> {
              Inference started = factory.create(context, knowledge(curve));
              inferred = Inferred.by(started, links);
              return started;
            });
    useMap(from == null ? List.of() : from.learnt().foundLinks());
    congestion.open(setup.services(), from);
    curve = congestion.instance();
    prior.slot.open(setup.services(), from);
    learnt = from == null ? prior.nothingLearnt() : from.learnt();
    interpreting.slot.open(setup.services(), from);
    interpreting.mapper.open(setup.services(), from);
    inference.open(setup.services(), from);
  }

  /** The beliefs that a whole log leads to, with the inference run to convergence. */
  public static List<Belief> infer(
      ServiceSupervisor supervisor, ControllerSetup setup, List<Observation> log) {
    LearningStage learning = new LearningStage(supervisor, setup, null);
    List<Observation> interpreted = learning.interpreting.interpret(log);
    return log.isEmpty()
        ? learning.learnt.beliefs()
        : learning.inference.call(
            service -> ContractViolation.beliefs(service.converge(interpreted), learning.links));
  }

  ServiceSlot<Interpreter> interpreter() {
    return interpreting.slot;
  }

  /** A network of the user's, with the found links. */
  Network mapped(Network given) {
    return interpreting.map().extend(given);
  }

  /** What a policy may know. */
  Knowledge knowledge() {
    return knowledge(inferred.curve().orElse(curve));
  }

  private Knowledge knowledge(CongestionCurve assumed) {
    return new Knowledge(
        assumed,
        learnt.priors(),
        learnt.beliefs(),
        interpreting.recall(learnt.recent()),
        inferred.diagnosis());
  }

  Learnt learnt() {
    return learnt.with(inferred.diagnosis());
  }

  /**
   * Asks the services only if the inference has started or learnt since, so that a join stays
   * cheap.
   */
  @SuppressWarnings("ReferenceEquality") // Each start and each update leaves a new Inferred.
  Map<ServiceKind, SavedServiceState> save() {
    if (savedAfter != inferred || inference.isEmpty() || interpreting.slot.isEmpty()) {
      saved =
          Map.of(
              ServiceKind.INTERPRETER, interpreting.slot.save(),
              ServiceKind.MAPPER, interpreting.mapper.save(),
              ServiceKind.INFERENCE, inference.save());
      savedAfter = inferred;
    }
    return saved;
  }

  /** Keeps an observation for the next {@link #learn}. */
  void add(Observation observation) {
    Values before = learnt.peakLoads();
    Values peaks =
        Values.tabulate(
            before.size(), link -> Math.max(before.get(link), observation.loads().get(link)));
    learnt =
        learnt.withRounds(peaks, learnt.recent(), latest(learnt.pending(), List.of(observation)));
  }

  /** Shows the mapper the oldest round that waits; true if the links have changed. */
  boolean reviseMap() {
    List<FoundLink> revised =
        interpreting.revise(learnt.pending().get(0), learnt.foundLinks(), learnt.beliefs());
    learnt = learnt.with(learnt.findings(), revised);
    if (interpreting.map().isSameAs(revised)) {
      return false;
    }
    Map<String, Integer> numbers = new HashMap<>();
    links.forEach(id -> numbers.put(id, numbers.size()));
    useMap(revised);
    int[] before = links.stream().mapToInt(id -> numbers.getOrDefault(id, -1)).toArray();
    learnt = learnt.withBeliefs(moved(learnt.priors(), before), moved(learnt.beliefs(), before));
    inferred = inferred.moved(before);
    follow(interpreting.slot, before);
    follow(inference, before);
    return true;
  }

  /** Has a service follow the mapper to other links, or else replaces it. */
  private void follow(ServiceSlot<? extends Resumable> slot, int[] before) {
    try {
      if (slot.call(service -> service.relink(knowledge(curve), before.clone()))) {
        return;
      }
    } catch (ServiceFault fault) {
      supervisor.tolerate(fault);
    }
    slot.restart(false);
  }

  private List<Belief> moved(List<Belief> beliefs, int[] before) {
    int given = prior.links().size();
    return IntStream.range(0, before.length)
        .mapToObj(
            link ->
                before[link] < 0
                    ? learnt.foundLinks().get(link - given).prior()
                    : beliefs.get(before[link]))
        .toList();
  }

  private void useMap(List<FoundLink> foundLinks) {
    interpreting.use(foundLinks);
    links = interpreting.map().linkIds(prior.links());
    supervisor.recorded().setFoundLinks(foundLinks.size());
  }

  void learn() {
    List<Observation> fresh = learnt.pending();
    List<Observation> interpreted = interpreting.interpret(fresh);
    List<Finding> findings = interpreting.findings();
    List<String> ids = links;
    Map.Entry<List<Belief>, Inferred> answer =
        inference.call(
            service ->
                Map.entry(
                    ContractViolation.beliefs(service.learn(interpreted), ids),
                    Inferred.by(service, ids)));
    inferred = answer.getValue();
    learnt =
        learnt
            .withBeliefs(learnt.priors(), answer.getKey())
            .withRounds(learnt.peakLoads(), latest(learnt.recent(), fresh), List.of())
            .with(findings, learnt.foundLinks());
  }

  /** Draws the consequences of a swap. */
  void swapped(ServiceKind kind) {
    switch (kind) {
      case CONGESTION -> adoptCurve();
      case PRIOR -> adoptPriors();
      case INTERPRETER, MAPPER -> savedAfter = null;
      default -> {}
    }
  }

  void refresh() {
    if (congestion.refresh()) {
      adoptCurve();
    }
    if (prior.slot.refresh()) {
      adoptPriors();
    }
    interpreting.slot.refresh();
    interpreting.mapper.refresh();
    inference.refresh();
  }

  /** Takes other links or estimates. What was learnt about a link stays with its id. */
  void relink(Network before, Network after, List<Estimate> newEstimates) {
    boolean sameLinks = prior.links().equals(after.linkIds());
    prior.use(after.linkIds(), newEstimates);
    if (sameLinks) {
      adoptPriors();
      return;
    }
    learnt = prior.carryOver(learnt, before);
    useMap(List.of());
    inferred = inferred.moved(links.stream().mapToInt(before::link).toArray());
    interpreting.slot.restart(false);
    interpreting.mapper.restart(false);
    inference.restart(false);
  }

  private void adoptCurve() {
    curve = congestion.instance();
    inference.restart(true);
  }

  private void adoptPriors() {
    Optional<Learnt> changed = prior.adopt(learnt);
    if (changed.isPresent()) {
      learnt = changed.get();
      inference.restart(false);
    }
  }

  private static List<Observation> latest(List<Observation> older, List<Observation> newer) {
    List<Observation> all = new ArrayList<>(older);
    all.addAll(newer);
    return all.subList(Math.max(0, all.size() - HISTORY), all.size());
  }
}
