package org.headroom.controller;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.headroom.api.Belief;
import org.headroom.api.Interpretation;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.service.Finding;
import org.headroom.api.service.FoundLink;
import org.headroom.api.service.Interpreter;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Mapper;
import org.headroom.api.service.Shortfalls;
import org.jspecify.annotations.Nullable;

/**
 * Has each round put on the map and interpreted once, and keeps the result for the inference and
 * the policy. It takes rounds on the user's links, and gives them on the found links too.
 */
final class InterpretingStage {
  final ServiceSlot<Interpreter> slot;
  final ServiceSlot<Mapper> mapper;
  private FoundMap map = new FoundMap(List.of());

  /** By the round as it was reported. An inference that fails leaves rounds for its fallback. */
  private final Map<Observation, Observation> interpreted = new HashMap<>();

  InterpretingStage(ServiceSupervisor supervisor, Supplier<Knowledge> known) {
    slot =
        supervisor.slot(
            Interpreter.Factory.class, (factory, context) -> factory.create(context, known.get()));
    mapper = supervisor.slot(Mapper.Factory.class, Mapper.Factory::create);
  }

  FoundMap map() {
    return map;
  }

  void use(List<FoundLink> found) {
    map = new FoundMap(found);
    interpreted.clear();
  }

  /** The links that the mapper finds after one more round. The parts of a cluster find none. */
  List<FoundLink> revise(Observation round, List<FoundLink> found, List<Belief> beliefs) {
    if (interpreted.containsKey(round) || !round.network().peers().alone()) {
      return found;
    }
    Shortfalls shortfalls =
        slot.call(
            service ->
                ContractViolation.present(service.shortfalls(map.extend(round)), "shortfalls"));
    return mapper.call(
        service -> checked(service.revise(shortfalls, found, beliefs), round.network()));
  }

  /** These rounds with their interpretations. Those of any other rounds are forgotten. */
  List<Observation> interpret(List<Observation> rounds) {
    rounds.forEach(round -> interpreted.computeIfAbsent(round, this::interpret));
    interpreted.keySet().retainAll(Set.copyOf(rounds));
    return recall(rounds);
  }

  /** These rounds, with the interpretations that are still kept. */
  List<Observation> recall(List<Observation> rounds) {
    return rounds.stream()
        .map(round -> interpreted.containsKey(round) ? interpreted.get(round) : map.extend(round))
        .toList();
  }

  List<Finding> findings() {
    return slot.call(
        service -> List.copyOf(ContractViolation.present(service.findings(), "findings")));
  }

  private Observation interpret(Observation reported) {
    Observation round = map.extend(reported);
    return round.withInterpretation(slot.call(service -> checked(service, round)));
  }

  private static Interpretation checked(Interpreter service, Observation round) {
    Interpretation meaning = ContractViolation.present(service.interpret(round), "interpretation");
    if (!meaning.reports().network().flowIds().equals(round.network().flowIds())
        || meaning.links().size() != round.network().linkCount()) {
      throw new ContractViolation("an interpretation of other flows or links than the round has");
    }
    return meaning;
  }

  private static List<FoundLink> checked(@Nullable List<FoundLink> answer, Network given) {
    List<FoundLink> found = List.copyOf(ContractViolation.present(answer, "links"));
    Set<String> ids = new HashSet<>();
    for (FoundLink link : found) {
      ContractViolation.belief(link.prior(), link.id());
      if (given.link(link.id()) >= 0
          || !ids.add(link.id())
          || Set.copyOf(link.flows()).size() < link.flows().size()) {
        throw new ContractViolation("a link '" + link.id() + "' whose id or flows are repeated");
      }
    }
    return found;
  }
}
