package org.headroom.controller;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.headroom.api.Interpretation;
import org.headroom.api.Observation;
import org.headroom.api.service.Finding;
import org.headroom.api.service.Interpreter;
import org.headroom.api.service.Knowledge;
import org.headroom.registry.ServiceKind;

/** Has each round interpreted once, and keeps the result for the inference and the policy. */
final class InterpretingStage {
  final ServiceSlot<Interpreter> slot;

  /** By the round as it was reported. An inference that fails leaves rounds for its fallback. */
  private final Map<Observation, Observation> interpreted = new IdentityHashMap<>();

  InterpretingStage(ServiceSupervisor supervisor, Supplier<Knowledge> known) {
    slot =
        supervisor.slot(
            ServiceKind.INTERPRETER,
            (chosen, context) ->
                chosen.factory(Interpreter.Factory.class).create(context, known.get()));
  }

  /** These rounds with their interpretations. Those of any other rounds are forgotten. */
  List<Observation> interpret(List<Observation> rounds) {
    List<Observation> all = new ArrayList<>();
    for (Observation round : rounds) {
      all.add(
          interpreted.computeIfAbsent(
              round,
              unused -> round.withInterpretation(slot.call(service -> checked(service, round)))));
    }
    interpreted.clear();
    for (int i = 0; i < all.size(); i++) {
      interpreted.put(rounds.get(i), all.get(i));
    }
    return all;
  }

  /** These rounds, with the interpretations that are still kept. */
  List<Observation> recall(List<Observation> rounds) {
    return rounds.stream().map(round -> interpreted.getOrDefault(round, round)).toList();
  }

  List<Finding> findings() {
    return slot.call(
        service -> List.copyOf(ContractViolation.present(service.findings(), "findings")));
  }

  private static Interpretation checked(Interpreter service, Observation round) {
    Interpretation meaning = ContractViolation.present(service.interpret(round), "interpretation");
    if (!meaning.reports().network().flowIds().equals(round.network().flowIds())
        || meaning.links().size() != round.network().linkCount()) {
      throw new ContractViolation("an interpretation of other flows or links than the round has");
    }
    return meaning;
  }
}
