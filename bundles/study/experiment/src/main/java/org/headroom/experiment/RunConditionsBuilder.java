package org.headroom.experiment;

import java.util.ArrayList;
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
import org.jspecify.annotations.Nullable;

/** The conditions of one cell, while layers of settings are laid over each other. */
final class RunConditionsBuilder {
  private static final List<RunSetting> FOR_FILES =
      List.of(
          RunSetting.FLOWS_FILE, RunSetting.KEEP_PARALLEL, RunSetting.DUPLEX, RunSetting.BY_HOPS);
  private static final List<RunSetting> FOR_GENERATOR = List.of(RunSetting.LINKS, RunSetting.HOPS);

  private final Map<RunSetting, GivenSetting> runSettings = new EnumMap<>(RunSetting.class);
  private final Map<ServiceKind, ServiceChoiceBuilder> services = new EnumMap<>(ServiceKind.class);
  private boolean inferenceChosen;

  RunConditionsBuilder apply(List<GivenSetting> layer) {
    layer.stream()
        .map(ExperimentKeys::spelt)
        .sorted(Comparator.comparingInt(ExperimentKeys::order))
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
            : Arm.inferenceFor(policy);
    return new Arm(
        inferenceChosen && !oracle ? policy + " / " + inference : policy, policy, inference);
  }

  /** See {@link ServiceChoiceBuilder#resolve} for {@code fit}. */
  RunConditions resolve(
      ServiceCatalog catalog,
      InputFiles inputs,
      BiConsumer<GivenSetting, @Nullable BadInputException> fit) {
    String inference = arm().inference();
    if (!inference.equals(service(ServiceKind.INFERENCE).written())) {
      service(ServiceKind.INFERENCE)
          .choose(new GivenSetting("inference", inference, "the inference of " + arm().policy()));
    }
    Map<String, String> settings = new TreeMap<>();
    for (ServiceKind kind : ServiceKind.values()) {
      settings.put(kind.toString(), service(kind).resolve(catalog, fit).toString());
    }
    boolean file = runSettings.containsKey(RunSetting.NETWORK);
    refuse(
        file ? FOR_GENERATOR : FOR_FILES,
        file
            ? "is for random networks; leave it out, or the network file"
            : "needs a network file; name one, or leave it out");
    runSettings.forEach((setting, given) -> settings.put(setting.toString(), given.value()));
    List<RunSetting> stated =
        new ArrayList<>(
            List.of(
                RunSetting.SPREAD,
                RunSetting.PRIOR_BIAS,
                RunSetting.STEPS,
                RunSetting.STEPS_PER_ROUND));
    stated.addAll(file ? List.of() : List.of(RunSetting.LINKS, RunSetting.FLOWS, RunSetting.HOPS));
    stated.forEach(setting -> settings.put(setting.toString(), setting.in(settings)));
    GivenSetting referee =
        runSettings.getOrDefault(
            RunSetting.REFEREE,
            new GivenSetting("", RunSetting.REFEREE.in(settings), "the metrics"));
    referee.check(
        () ->
            settings.put(
                RunSetting.REFEREE.toString(),
                catalog
                    .select(ServiceKind.SOLVER, ServiceChoice.parse(referee.value()))
                    .choice()
                    .toString()));
    List<InputFile> files = files(inputs, settings);
    RunConditions conditions = new RunConditions(settings, files);
    if (conditions.rounds() == 0) {
      refuse(
          List.of(RunSetting.STEPS, RunSetting.STEPS_PER_ROUND),
          "leaves no round; give at least "
              + conditions.stepsPerRound()
              + " steps, which are one observation");
    }
    return conditions;
  }

  /** Reads the files, and has the settings name them by content. */
  private List<InputFile> files(InputFiles inputs, Map<String, String> settings) {
    if (!runSettings.containsKey(RunSetting.NETWORK)) {
      return List.of();
    }
    String path = RunSetting.NETWORK.in(settings);
    List<InputFile> files = new ArrayList<>(List.of(inputs.get(path)));
    settings.put(RunSetting.NETWORK.toString(), files.get(0).storedAs());
    if (runSettings.containsKey(RunSetting.FLOWS_FILE)) {
      files.add(inputs.get(RunSetting.FLOWS_FILE.in(settings)));
    } else if (!runSettings.containsKey(RunSetting.FLOWS)) {
      inputs.companion(path).ifPresent(files::add);
    }
    if (files.size() > 1) {
      settings.put(RunSetting.FLOWS_FILE.toString(), files.get(1).storedAs());
    }
    return files;
  }

  private void take(GivenSetting given) {
    String key = given.key();
    int dot = key.indexOf('.');
    if (dot >= 0) {
      service(ServiceKind.parse(key.substring(0, dot))).set(key.substring(dot + 1), given);
    } else if (ExperimentKeys.KINDS.contains(key)) {
      inferenceChosen |= ServiceKind.parse(key) == ServiceKind.INFERENCE;
      service(ServiceKind.parse(key)).choose(given);
    } else if (key.equals(ExperimentKeys.FEEDBACK)) {
      ServiceChoice feedback = ServiceChoice.parse(given.value());
      feedback
          .with(key, feedback.name())
          .settings()
          .forEach(
              (name, value) ->
                  service(ServiceKind.SIMULATOR)
                      .set(name, new GivenSetting(name, value, given.place())));
    } else if (ExperimentKeys.SIGNAL_FAULTS.contains(key)) {
      service(ServiceKind.SIMULATOR).set(key, given);
    } else {
      RunSetting setting = RunSetting.named(key).orElseThrow();
      runSettings.put(
          setting, new GivenSetting(key, setting.canonical(given.value()), given.place()));
    }
  }

  private void refuse(List<RunSetting> misplaced, String why) {
    for (RunSetting setting : misplaced) {
      GivenSetting given = runSettings.get(setting);
      if (given != null) {
        throw new BadInputException(given.place() + ": " + setting + " " + why);
      }
    }
  }

  private ServiceChoiceBuilder service(ServiceKind kind) {
    return services.computeIfAbsent(kind, ServiceChoiceBuilder::new);
  }
}
