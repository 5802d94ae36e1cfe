package org.headroom.experiment;

import java.util.ArrayList;
import java.util.List;
import org.headroom.controller.Choice;
import org.headroom.controller.Spelling;

/**
 * One of the methods that an experiment compares.
 *
 * @param policy as the user wrote it
 * @param inference as the user wrote it, or the one that goes with the policy
 */
public record Arm(String label, String policy, String inference) {
  private static final List<String> PAPER_POLICIES = List.of("greedy", "mean-field");

  /** The paper's policies go with the paper's inference, and all others with the default. */
  public static String inferenceFor(String policy) {
    String name = Choice.parse(policy).name();
    if (Oracle.isNamed(name)) {
      return Oracle.NAME;
    }
    return Spelling.match(name, PAPER_POLICIES).isPresent() ? "ep" : Choice.DEFAULT.name();
  }

  /** Each policy with each inference, or with its usual one if there is none. */
  public static List<List<Given>> pairs(List<Given> policies, List<Given> inferences) {
    List<List<Given>> arms = new ArrayList<>();
    for (Given policy : policies) {
      policy.check(() -> Choice.parse(policy.value()));
      if (inferences.isEmpty() || Oracle.isNamed(Choice.parse(policy.value()).name())) {
        arms.add(List.of(policy));
      } else {
        inferences.forEach(inference -> arms.add(List.of(policy, inference)));
      }
    }
    return arms;
  }
}
