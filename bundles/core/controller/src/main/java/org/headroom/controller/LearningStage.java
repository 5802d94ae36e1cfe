package org.headroom.controller;

import java.util.ArrayList;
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
import org.headroom.api.service.Inference;
import org.headroom.api.service.Interpreter;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Prior;
import org.headroom.controller.ControllerSnapshot.Learnt;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/**
 * The learning half of the loop: it owns the evidence, and lends it to whichever inference runs.
 */
public final class LearningStage {
  /** How many observations are kept (the paper's S_D). */
  static final int HISTORY = 25;

  private final ServiceSlot<CongestionCurve> congestion;
  private final ServiceSlot<List<Belief>> prior;
  private final InterpretingStage interpreting;
  private final ServiceSlot<Inference> inference;
  private List<String> links;
  private List<Estimate> estimates;
  private Learnt learnt = Learnt.NOTHING;
  private CongestionCurve curve;
  private volatile Found found;
  private Map<ServiceKind, SavedServiceState> saved = Map.of();
  private @Nullable Found savedAfter;

  /** What the inference in use has learnt beside the beliefs. */
  private record Found(Optional<CongestionCurve> curve, Diagnosis diagnosis) {
    static Found by(Inference inference, List<String> links) {
      Diagnosis diagnosis =
          ContractViolation.present(inference.diagnosis(), "diagnosis")
              .orElseGet(() -> Diagnosis.none(links.size()));
      ContractViolation.values(diagnosis.drift(), "drifts", links);
      ContractViolation.values(diagnosis.variation(), "variations", links);
      return new Found(ContractViolation.present(inference.curve(), "curve"), diagnosis);
    }
  }

  /** Starts from a snapshot if there is one, and else from the priors. */
  LearningStage(
      ServiceSupervisor supervisor, ControllerSetup setup, @Nullable ControllerSnapshot from) {
    links = setup.network().linkIds();
    estimates = setup.estimates();
    supervisor.setSeed(setup.seed());
    supervisor.recorded().open(() -> links.size());
    found =
        new Found(
            Optional.empty(),
            from == null ? Diagnosis.none(links.size()) : from.learnt().diagnosis());
    congestion =
        supervisor.slot(
            ServiceKind.CONGESTION,
            (chosen, context) ->
                CongestionCurve.of(
                    chosen.factory(CongestionModel.Factory.class).create(context)::logOdds));
    prior =
        supervisor.slot(
            ServiceKind.PRIOR,
            (chosen, context) -> priors(chosen.factory(Prior.Factory.class).create(context)));
    interpreting = new InterpretingStage(supervisor, () -> knowledge(curve));
    inference =
        supervisor.slot(
            ServiceKind.INFERENCE,
            (chosen, context) -> {
              Inference started =
                  chosen.factory(Inference.Factory.class).create(context, knowledge(curve));
              found = Found.by(started, links);
              return started;
            });
    congestion.open(setup.services(), from);
    curve = congestion.instance();
    prior.open(setup.services(), from);
    learnt =
        from == null
            ? new Learnt(
                prior.instance(),
                prior.instance(),
                Values.zeros(links.size()),
                List.of(),
                List.of())
            : from.learnt();
    interpreting.slot.open(setup.services(), from);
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

  /** What a policy may know. */
  Knowledge knowledge() {
    return knowledge(found.curve().orElse(curve));
  }

  private Knowledge knowledge(CongestionCurve assumed) {
    return new Knowledge(
        assumed,
        learnt.priors(),
        learnt.beliefs(),
        interpreting.recall(learnt.recent()),
        found.diagnosis());
  }

  Learnt learnt() {
    return learnt.with(found.diagnosis());
  }

  /**
   * Asks the services only if the inference has started or learnt since, so that a join stays
   * cheap.
   */
  @SuppressWarnings("ReferenceEquality") // Each start and each update leaves a new Found.
  Map<ServiceKind, SavedServiceState> save() {
    if (savedAfter != found || inference.isEmpty() || interpreting.slot.isEmpty()) {
      saved =
          Map.of(
              ServiceKind.INTERPRETER,
              interpreting.slot.save(),
              ServiceKind.INFERENCE,
              inference.save());
      savedAfter = found;
    }
    return saved;
  }

  /** Keeps an observation for the next {@link #learn}. */
  void add(Observation observation) {
    Values before = learnt.peakLoads();
    Values peaks =
        Values.tabulate(
            links.size(), link -> Math.max(before.get(link), observation.loads().get(link)));
    learnt =
        new Learnt(
                learnt.priors(),
                learnt.beliefs(),
                peaks,
                learnt.recent(),
                latest(learnt.pending(), List.of(observation)))
            .with(learnt.findings());
  }

  void learn() {
    List<Observation> fresh = learnt.pending();
    List<Observation> interpreted = interpreting.interpret(fresh);
    List<Finding> findings = interpreting.findings();
    List<String> ids = links;
    Map.Entry<List<Belief>, Found> answer =
        inference.call(
            service ->
                Map.entry(
                    ContractViolation.beliefs(service.learn(interpreted), ids),
                    Found.by(service, ids)));
    List<Belief> beliefs = answer.getKey();
    found = answer.getValue();
    learnt =
        new Learnt(
                learnt.priors(),
                beliefs,
                learnt.peakLoads(),
                latest(learnt.recent(), fresh),
                List.of())
            .with(findings);
  }

  void use(ServiceKind kind, ServiceChoice choice) {
    switch (kind) {
      case CONGESTION -> {
        congestion.use(choice);
        adoptCurve();
      }
      case PRIOR -> {
        prior.use(choice);
        adoptPriors();
      }
      case INTERPRETER -> {
        interpreting.slot.use(choice);
        savedAfter = null;
      }
      default -> inference.use(choice);
    }
  }

  void refresh() {
    if (congestion.refresh()) {
      adoptCurve();
    }
    if (prior.refresh()) {
      adoptPriors();
    }
    interpreting.slot.refresh();
    inference.refresh();
  }

  /** Takes other links or estimates. What was learnt about a link stays with its id. */
  void relink(Network before, Network after, List<Estimate> newEstimates) {
    boolean sameLinks = links.equals(after.linkIds());
    links = after.linkIds();
    estimates = newEstimates;
    prior.restart(false);
    prior.refresh();
    if (sameLinks) {
      adoptPriors();
      return;
    }
    List<Belief> priors = new ArrayList<>(prior.instance());
    List<Belief> beliefs = new ArrayList<>(priors);
    double[] peaks = new double[links.size()];
    for (int link = 0; link < peaks.length; link++) {
      int old = before.link(links.get(link));
      if (old >= 0 && learnt.peakLoads().get(old) > 0) {
        priors.set(link, learnt.priors().get(old));
        beliefs.set(link, learnt.beliefs().get(old));
        peaks[link] = learnt.peakLoads().get(old);
      }
    }
    learnt = new Learnt(priors, beliefs, Values.of(peaks), List.of(), List.of());
    Values zeros = Values.zeros(links.size());
    found =
        new Found(
            found.curve(),
            new Diagnosis(found.diagnosis().reportsThroughput(), zeros, zeros, Map.of()));
    interpreting.slot.restart(false);
    inference.restart(false);
  }

  private void adoptCurve() {
    curve = congestion.instance();
    inference.restart(true);
  }

  private void adoptPriors() {
    List<Belief> priors = new ArrayList<>(learnt.priors());
    List<Belief> beliefs = new ArrayList<>(learnt.beliefs());
    for (int link = 0; link < links.size(); link++) {
      Belief offered = prior.instance().get(link);
      if (learnt.peakLoads().get(link) == 0 && !offered.equals(priors.get(link))) {
        priors.set(link, offered);
        beliefs.set(link, offered);
      }
    }
    if (!priors.equals(learnt.priors())) {
      learnt =
          new Learnt(priors, beliefs, learnt.peakLoads(), learnt.recent(), learnt.pending())
              .with(learnt.findings());
      inference.restart(false);
    }
  }

  private List<Belief> priors(Prior service) {
    return IntStream.range(0, links.size())
        .mapToObj(
            link ->
                ContractViolation.belief(
                    service.belief(links.get(link), estimates.get(link)), links.get(link)))
        .toList();
  }

  private static List<Observation> latest(List<Observation> older, List<Observation> newer) {
    List<Observation> all = new ArrayList<>(older);
    all.addAll(newer);
    return all.subList(Math.max(0, all.size() - HISTORY), all.size());
  }
}
