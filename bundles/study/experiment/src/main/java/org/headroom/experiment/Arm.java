package org.headroom.experiment;

import java.util.ArrayList;
import java.util.List;
import org.headroom.common.Spelling;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;

/**
 * One of the methods that an experiment compares.
 *
 * @param policy as the user wrote it
 * @param inference as the user wrote it, or the one that goes with the policy
 */
public record Arm(String label, String policy, String inference) {
  private static final List<String> USUAL = List.of("greedy", "mean-field:gamma=0.99", "default");
  private static final List<String> PAPER_POLICIES = List.of("greedy", "mean-field");

  /**
   * The paper calls its policy optimal learning, so that name leads to it unless a plugin has taken
   * it.
   */
  static String policyName(String typed, ServiceCatalog catalog) {
    boolean paper =
        Spelling.match(typed, List.of("optimal", "optimal-learning")).isPresent()
            && Spelling.match(
                    typed,
                    catalog.descriptors(ServiceKind.POLICY).stream()
                        .map(ServiceDescriptor::name)
                        .toList())
                .isEmpty();
    return paper ? "mean-field" : typed;
  }

  /** The paper's policies go with the paper's inference, and all others with the default. */
  static String inferenceFor(String name) {
    if (OracleFeedback.isNamed(name)) {
      return OracleFeedback.NAME;
    }
    return Spelling.match(name, PAPER_POLICIES).isPresent() ? "ep" : ServiceChoice.DEFAULT.name();
  }

  /** Each policy with each inference; where either is left out, the usual ones. */
  public static List<List<GivenSetting>> pairs(
      List<GivenSetting> policies, List<GivenSetting> inferences) {
    List<List<GivenSetting>> arms = new ArrayList<>();
    List<GivenSetting> usual =
        USUAL.stream()
            .map(policy -> new GivenSetting("policy", policy, "the usual policies"))
            .toList();
    for (GivenSetting policy : policies.isEmpty() ? usual : policies) {
      policy.check(() -> ServiceChoice.parse(policy.value()));
      if (inferences.isEmpty()
          || OracleFeedback.isNamed(ServiceChoice.parse(policy.value()).name())) {
        arms.add(List.of(policy));
      } else {
        inferences.forEach(inference -> arms.add(List.of(policy, inference)));
      }
    }
    return arms;
  }
}
