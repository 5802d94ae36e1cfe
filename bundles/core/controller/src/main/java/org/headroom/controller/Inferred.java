package org.headroom.controller;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.headroom.api.CongestionCurve;
import org.headroom.api.Values;
import org.headroom.api.service.Diagnosis;
import org.headroom.api.service.Inference;

/** What the inference in use has learnt beside the beliefs. */
record Inferred(Optional<CongestionCurve> curve, Diagnosis diagnosis) {
  static Inferred by(Inference inference, List<String> links) {
    Diagnosis diagnosis =
        ContractViolation.present(inference.diagnosis(), "diagnosis")
            .orElseGet(() -> Diagnosis.none(links.size()));
    ContractViolation.values(diagnosis.drift(), "drifts", links);
    ContractViolation.values(diagnosis.variation(), "variations", links);
    return new Inferred(ContractViolation.present(inference.curve(), "curve"), diagnosis);
  }

  /** For other links, given the number that each had, or -1. */
  Inferred moved(int[] before) {
    UnaryOperator<Values> move =
        old -> Values.tabulate(before.length, link -> before[link] < 0 ? 0 : old.get(before[link]));
    return new Inferred(
        curve,
        new Diagnosis(
            diagnosis.reportsThroughput(),
            move.apply(diagnosis.drift()),
            move.apply(diagnosis.variation()),
            diagnosis.falseAlarms()));
  }
}
