package org.headroom.experiment;

import java.util.ArrayList;
import java.util.List;
import org.headroom.registry.ServiceChoice;

/**
 * One of the methods that an experiment compares.
 *
 * @param policy as the user wrote it
 * @param inference as the user wrote it, or the one that goes with the policy
 */
public record Arm(String label, String policy, String inference) {
  private static final List<String> USUAL = List.of("greedy", "mean-field:gamma=0.99", "default");

  /** Each policy with each inference; where either is left out, the usual ones. */
  public static List<List<GivenSetting>> pairs(
      List<GivenSetting> policies, List<GivenSetting> inferences) {
    List<List<GivenSetting>> arms = new ArrayList<>();
    List<GivenSetting> usual = GivenSetting.each("policy", USUAL, "the usual policies");
    for (GivenSetting policy : policies.isEmpty() ? usual : policies) {
      policy.check(() -> ServiceChoice.parse(policy.value()));
      if (inferences.isEmpty() || OracleFeedback.isNamed(policy.value())) {
        arms.add(List.of(policy));
      } else {
        inferences.forEach(inference -> arms.add(List.of(policy, inference)));
      }
    }
    return arms;
  }
}
