package org.headroom.experiment;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.headroom.api.BadInputException;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.headroom.simulation.ConditionMix;
import org.jspecify.annotations.Nullable;

/** The conditions of one cell, while layers of settings are laid over each other. */
final class RunConditionsBuilder {
  private final RunSettingsBuilder runSettings = new RunSettingsBuilder();
  private final Map<ServiceKind, ServiceChoiceBuilder> services = new EnumMap<>(ServiceKind.class);
  private final ServiceCatalog catalog;
  private boolean inferenceChosen;

  RunConditionsBuilder(ServiceCatalog catalog) {
    this.catalog = catalog;
  }

  RunConditionsBuilder apply(List<GivenSetting> layer) {
    layer.stream()
        .map(GivenSetting::spelt)
        .sorted(Comparator.comparingInt(GivenSetting::order))
        .forEach(given -> given.check(() -> take(given)));
    return this;
  }

  /** The policy and the inference as they were written. */
  Arm arm() {
    String policy = service(ServiceKind.POLICY).written();
    boolean oracle =
        OracleFeedback.isNamed(ServiceChoice.parse(policy).name())
            && !OracleFeedback.isNamed(
                ServiceChoice.parse(service(ServiceKind.INFERENCE).written()).name());
    String inference =
        inferenceChosen && !oracle
            ? service(ServiceKind.INFERENCE).written()
            : Arm.inferenceFor(Arm.policyName(ServiceChoice.parse(policy).name(), catalog));
    return new Arm(
        inferenceChosen && !oracle ? policy + " / " + inference : policy, policy, inference);
  }

  /** See {@link ServiceChoiceBuilder#resolve} for {@code fit}. */
  RunConditions resolve(
      InputFiles inputs, BiConsumer<GivenSetting, @Nullable BadInputException> fit) {
    String inference = arm().inference();
    if (!inference.equals(service(ServiceKind.INFERENCE).written())) {
      service(ServiceKind.INFERENCE)
          .choose(new GivenSetting("inference", inference, "the inference of " + arm().policy()));
    }
    ServiceChoiceBuilder simulator = service(ServiceKind.SIMULATOR);
    for (GivenSetting named : runSettings.conditions(inputs).stream().toList()) {
      ConditionMix mix = ConditionMix.parse(named.value());
      named.check(() -> mix.requireFit(ServiceChoice.parse(simulator.written()), catalog));
      simulator.complete(mix::simulator, named.place());
    }
    Map<String, String> settings = new TreeMap<>();
    for (ServiceKind kind : ServiceKind.chosen()) {
      settings.put(kind.toString(), service(kind).resolve(catalog, fit).toString());
    }
    return runSettings.resolve(settings, catalog, inputs);
  }

  private void take(GivenSetting given) {
    String key = given.key();
    int dot = key.indexOf('.');
    if (dot >= 0) {
      service(ServiceKind.parse(key.substring(0, dot))).set(key.substring(dot + 1), given);
    } else if (GivenSetting.KINDS.contains(key)) {
      inferenceChosen |= ServiceKind.parse(key) == ServiceKind.INFERENCE;
      service(ServiceKind.parse(key)).choose(given);
    } else if (key.equals(GivenSetting.FEEDBACK)) {
      ServiceChoice feedback = ServiceChoice.parse(given.value());
      feedback
          .with(key, feedback.name())
          .settings()
          .forEach(
              (name, value) ->
                  service(ServiceKind.SIMULATOR)
                      .set(name, new GivenSetting(name, value, given.place())));
    } else if (GivenSetting.SIGNAL_FAULTS.contains(key)) {
      service(ServiceKind.SIMULATOR).set(key, given);
    } else {
      runSettings.set(RunSetting.named(key).orElseThrow(), given);
    }
  }

  private ServiceChoiceBuilder service(ServiceKind kind) {
    return services.computeIfAbsent(kind, ServiceChoiceBuilder::new);
  }
}
