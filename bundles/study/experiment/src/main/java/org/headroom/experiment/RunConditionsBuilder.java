package org.headroom.experiment;

import static org.headroom.registry.ServiceKind.INFERENCE;
import static org.headroom.registry.ServiceKind.POLICY;
import static org.headroom.registry.ServiceKind.SIMULATOR;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;
import org.headroom.registry.SettingDescriptor;
import org.headroom.simulation.ConditionMix;

/** The conditions of one cell, while layers of settings are laid over each other. */
final class RunConditionsBuilder {
  private static final List<String> PAPER_POLICIES = List.of("greedy", "mean-field");
  private static final List<String> OPTIMAL = List.of("optimal", "optimal-learning");

  private final ServiceCatalog catalog;
  private final RunSettingsBuilder runSettings;

  /** Under a kind of service, or under {@code KIND.setting} for whichever service is chosen. */
  private final Map<String, GivenSetting> services = new LinkedHashMap<>();

  /** The settings that the chosen services do not have. */
  private final Map<GivenSetting, BadInputException> unfit = new LinkedHashMap<>();

  RunConditionsBuilder(ServiceCatalog catalog, InputFiles inputs) {
    this.catalog = catalog;
    runSettings = new RunSettingsBuilder(inputs);
  }

  RunConditionsBuilder apply(List<GivenSetting> layer) {
    layer.stream()
        .map(given -> given.spelt(List.of()))
        .sorted(Comparator.comparingInt(GivenSetting::order))
        .forEach(given -> given.check(() -> take(given)));
    return this;
  }

  /** The policy and the inference as they were written, or the inference that goes with it. */
  Arm arm() {
    String policy = written(POLICY).value();
    String inference = written(INFERENCE).value();
    boolean oracle = OracleFeedback.isNamed(policy);
    if (services.containsKey(INFERENCE.toString())
        && (!oracle || OracleFeedback.isNamed(inference))) {
      return new Arm(policy + " / " + inference, policy, inference);
    }
    // The paper's policies go with the paper's inference.
    boolean paper = Spelling.match(standIn(POLICY, policy).name(), PAPER_POLICIES).isPresent();
    return new Arm(
        policy, policy, oracle ? OracleFeedback.NAME : paper ? "ep" : ServiceChoice.DEFAULT.name());
  }

  /** Finds each service, checks all settings, and reads the files. */
  RunConditions resolve() {
    Map<String, String> settings = new TreeMap<>();
    for (ServiceKind kind : ServiceKind.chosen()) {
      GivenSetting base =
          switch (kind) {
            case INFERENCE -> inference(arm());
            case SIMULATOR ->
                runSettings.conditions().map(this::simulatorFor).orElse(written(kind));
            default -> written(kind);
          };
      settings.put(kind.toString(), resolve(kind, base).toString());
    }
    return runSettings.resolve(settings, catalog);
  }

  /** A sweep of policy.gamma may have greedy beside it, but some service must take each setting. */
  static void requireAllTaken(List<RunConditionsBuilder> resolved) {
    Map<GivenSetting, BadInputException> left = new LinkedHashMap<>();
    resolved.forEach(cell -> cell.unfit.forEach(left::putIfAbsent));
    for (RunConditionsBuilder cell : resolved) {
      cell.services.values().stream()
          .filter(given -> !cell.unfit.containsKey(given))
          .forEach(left::remove);
    }
    if (!left.isEmpty()) {
      throw left.values().iterator().next();
    }
  }

  private void take(GivenSetting given) {
    String key = given.key();
    BiConsumer<String, String> ofSimulator =
        (name, value) -> put(new GivenSetting(SIMULATOR + "." + name, value, given.place()));
    if (key.equals(GivenSetting.FEEDBACK)) {
      ServiceChoice feedback = ServiceChoice.parse(given.value());
      feedback.with(key, feedback.name()).settings().forEach(ofSimulator);
    } else if (GivenSetting.SIGNAL_FAULTS.contains(key)) {
      ofSimulator.accept(key, given.value());
    } else if (GivenSetting.KINDS.contains(key)) {
      ServiceChoice choice = ServiceChoice.parse(given.value());
      choice.settings().keySet().forEach(name -> forget(key + "." + name));
      put(given);
    } else {
      RunSetting.named(key)
          .ifPresentOrElse(setting -> runSettings.set(setting, given), () -> put(given));
    }
  }

  private void put(GivenSetting given) {
    forget(given.key());
    services.put(given.key(), given);
  }

  private void forget(String key) {
    Spelling.match(key, services.keySet()).ifPresent(services::remove);
  }

  private GivenSetting written(ServiceKind kind) {
    String key = kind.toString();
    return services.getOrDefault(key, new GivenSetting(key, ServiceChoice.DEFAULT.name(), key));
  }

  private GivenSetting inference(Arm arm) {
    return arm.inference().equals(written(INFERENCE).value())
        ? written(INFERENCE)
        : new GivenSetting("inference", arm.inference(), "the inference of " + arm.policy());
  }

  private GivenSetting simulatorFor(GivenSetting conditions) {
    GivenSetting base = written(SIMULATOR);
    ServiceChoice chosen = ServiceChoice.parse(base.value());
    ConditionMix mix = ConditionMix.parse(conditions.value());
    conditions.check(() -> mix.requireFit(chosen, catalog));
    String place =
        conditions.place() + (services.containsKey(base.key()) ? " with " + base.place() : "");
    return new GivenSetting(base.key(), mix.simulator(chosen).toString(), place);
  }

  private ServiceChoice resolve(ServiceKind kind, GivenSetting base) {
    ConfiguredService service = select(kind, standIn(kind, base.value()), base);
    List<String> names = service.settings().stream().map(SettingDescriptor::name).toList();
    for (GivenSetting given : services.values()) {
      if (given.key().startsWith(kind + ".")) {
        String typed = given.key().substring(given.key().indexOf('.') + 1);
        Optional<String> name = Spelling.match(typed, names);
        try {
          service = select(kind, service.choice().with(name.orElse(typed), given.value()), given);
        } catch (BadInputException e) {
          if (name.isPresent()) {
            throw e;
          }
          unfit.put(given, e);
        }
      }
    }
    ServiceChoice choice = service.choice();
    boolean oracle = kind == INFERENCE && OracleFeedback.isNamed(base.value());
    return oracle ? new ServiceChoice(OracleFeedback.NAME, choice.settings()) : choice;
  }

  /**
   * The installed service that a name stands for. The paper calls its policy optimal learning, so
   * that name leads to it unless a plugin has taken it.
   */
  private ServiceChoice standIn(ServiceKind kind, String written) {
    ServiceChoice typed = ServiceChoice.parse(written);
    String name = typed.name();
    if (OracleFeedback.isNamed(written) && (kind == POLICY || kind == INFERENCE)) {
      name = kind == POLICY ? ServiceChoice.DEFAULT.name() : OracleFeedback.INFERENCE;
    } else if (kind == POLICY && Spelling.match(name, OPTIMAL).isPresent()) {
      List<String> known = catalog.descriptors(kind).stream().map(ServiceDescriptor::name).toList();
      name = Spelling.match(name, known).orElse("mean-field");
    }
    return new ServiceChoice(name, typed.settings());
  }

  private ConfiguredService select(ServiceKind kind, ServiceChoice choice, GivenSetting given) {
    try {
      ConfiguredService service = catalog.select(kind, choice);
      // A service would notice these only on starting, which may be far into a sweep.
      for (SettingDescriptor setting : service.settings()) {
        String value = service.choice().settings().get(setting.name());
        if (value != null && !setting.options().isEmpty()) {
          SettingParser.indexOf(setting.name(), value, setting.options());
        } else if (value != null && value.contains(",")) {
          throw new BadInputException(
              "%s is '%s'; give one value, without a comma".formatted(setting.name(), value));
        }
      }
      return service;
    } catch (BadInputException e) {
      throw e.at(given.place());
    }
  }
}
