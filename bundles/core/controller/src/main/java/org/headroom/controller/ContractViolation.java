package org.headroom.controller;

import java.util.List;
import org.headroom.api.Belief;
import org.headroom.api.Values;
import org.jspecify.annotations.Nullable;

/** An answer that breaks a service's contract. The message says what was returned. */
final class ContractViolation extends RuntimeException {
  private static final long serialVersionUID = 1;

  ContractViolation(String returned) {
    super(returned);
  }

  static <T> T present(@Nullable T answer, String what) {
    if (answer == null) {
      throw new ContractViolation("no " + what);
    }
    return answer;
  }

  /** Requires one finite value, not below zero, for each id. */
  static Values values(@Nullable Values answer, String what, List<String> ids) {
    Values values = present(answer, what);
    if (values.size() != ids.size()) {
      throw new ContractViolation(
          "a list of %d for the %s, where %d are needed"
              .formatted(values.size(), what, ids.size()));
    }
    for (int i = 0; i < values.size(); i++) {
      double value = values.get(i);
      if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
        throw new ContractViolation("%s among the %s, for '%s'".formatted(value, what, ids.get(i)));
      }
    }
    return values;
  }

  static Belief belief(@Nullable Belief answer, String link) {
    if (answer == null) {
      throw new ContractViolation("no belief for '" + link + "'");
    }
    if (!(answer.mean() > 0 && answer.sd() > 0 && Double.isFinite(answer.mean() + answer.sd()))) {
      throw new ContractViolation(
          "a belief with mean %s and sd %s for '%s'".formatted(answer.mean(), answer.sd(), link));
    }
    return answer;
  }

  static List<Belief> beliefs(@Nullable List<Belief> answer, List<String> links) {
    List<Belief> beliefs = present(answer, "beliefs");
    if (beliefs.size() != links.size()) {
      throw new ContractViolation(beliefs.size() + " beliefs for " + links.size() + " links");
    }
    for (int link = 0; link < links.size(); link++) {
      belief(beliefs.get(link), links.get(link));
    }
    return List.copyOf(beliefs);
  }
}
