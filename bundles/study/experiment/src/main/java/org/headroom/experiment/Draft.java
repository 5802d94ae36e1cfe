package org.headroom.experiment;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.headroom.api.BadInputException;
import org.headroom.controller.Catalog;
import org.headroom.controller.Choice;
import org.headroom.controller.Kind;
import org.jspecify.annotations.Nullable;

/** The conditions of one cell, while layers of settings are laid over each other. */
final class Draft {
  private static final List<Knob> FOR_FILES =
      List.of(Knob.FLOWS_FILE, Knob.KEEP_PARALLEL, Knob.DUPLEX, Knob.BY_HOPS);
  private static final List<Knob> FOR_GENERATOR = List.of(Knob.LINKS, Knob.HOPS);

  private final Map<Knob, Given> knobs = new EnumMap<>(Knob.class);
  private final Map<Kind, ServiceDraft> services = new EnumMap<>(Kind.class);
  private boolean inferenceChosen;

  Draft lay(List<Given> layer) {
    layer.stream()
        .map(Keys::spelt)
        .sorted(Comparator.comparingInt(Keys::order))
        .forEach(given -> given.check(() -> take(given)));
    return this;
  }

  /** The policy and the inference as they were written. */
  Arm arm() {
    String policy = service(Kind.POLICY).written();
    boolean oracle =
        Oracle.isNamed(Choice.parse(policy).name())
            && !Oracle.isNamed(Choice.parse(service(Kind.INFERENCE).written()).name());
    String inference =
        inferenceChosen && !oracle ? service(Kind.INFERENCE).written() : Arm.inferenceFor(policy);
    return new Arm(
        inferenceChosen && !oracle ? policy + " / " + inference : policy, policy, inference);
  }

  /** See {@link ServiceDraft#resolve} for {@code fit}. */
  Conditions resolve(
      Catalog catalog, InputFiles inputs, BiConsumer<Given, @Nullable BadInputException> fit) {
    String inference = arm().inference();
    if (!inference.equals(service(Kind.INFERENCE).written())) {
      service(Kind.INFERENCE)
          .choose(new Given("inference", inference, "the inference of " + arm().policy()));
    }
    Map<String, String> settings = new TreeMap<>();
    for (Kind kind : Kind.values()) {
      settings.put(kind.toString(), service(kind).resolve(catalog, fit).toString());
    }
    boolean file = knobs.containsKey(Knob.NETWORK);
    refuse(
        file ? FOR_GENERATOR : FOR_FILES,
        file
            ? "is for random networks; leave it out, or the network file"
            : "needs a network file; name one, or leave it out");
    knobs.forEach((knob, given) -> settings.put(knob.toString(), given.value()));
    List<Knob> stated =
        new ArrayList<>(List.of(Knob.SPREAD, Knob.PRIOR_BIAS, Knob.STEPS, Knob.STEPS_PER_ROUND));
    stated.addAll(file ? List.of() : List.of(Knob.LINKS, Knob.FLOWS, Knob.HOPS));
    stated.forEach(knob -> settings.put(knob.toString(), knob.in(settings)));
    Given referee =
        knobs.getOrDefault(Knob.REFEREE, new Given("", Knob.REFEREE.in(settings), "the metrics"));
    referee.check(
        () ->
            settings.put(
                Knob.REFEREE.toString(),
                catalog.select(Kind.SOLVER, Choice.parse(referee.value())).choice().toString()));
    List<InputFile> files = files(inputs, settings);
    Conditions conditions = new Conditions(settings, files);
    if (conditions.rounds() == 0) {
      refuse(
          List.of(Knob.STEPS, Knob.STEPS_PER_ROUND),
          "leaves no round; give at least "
              + conditions.stepsPerRound()
              + " steps, which are one observation");
    }
    return conditions;
  }

  /** Reads the files, and has the settings name them by content. */
  private List<InputFile> files(InputFiles inputs, Map<String, String> settings) {
    if (!knobs.containsKey(Knob.NETWORK)) {
      return List.of();
    }
    String path = Knob.NETWORK.in(settings);
    List<InputFile> files = new ArrayList<>(List.of(inputs.get(path)));
    settings.put(Knob.NETWORK.toString(), files.get(0).storedAs());
    if (knobs.containsKey(Knob.FLOWS_FILE)) {
      files.add(inputs.get(Knob.FLOWS_FILE.in(settings)));
    } else if (!knobs.containsKey(Knob.FLOWS)) {
      inputs.companion(path).ifPresent(files::add);
    }
    if (files.size() > 1) {
      settings.put(Knob.FLOWS_FILE.toString(), files.get(1).storedAs());
    }
    return files;
  }

  private void take(Given given) {
    String key = given.key();
    int dot = key.indexOf('.');
    if (dot >= 0) {
      service(Kind.parse(key.substring(0, dot))).set(key.substring(dot + 1), given);
    } else if (Keys.KINDS.contains(key)) {
      inferenceChosen |= Kind.parse(key) == Kind.INFERENCE;
      service(Kind.parse(key)).choose(given);
    } else if (key.equals(Keys.FEEDBACK)) {
      Choice feedback = Choice.parse(given.value());
      feedback
          .with(key, feedback.name())
          .settings()
          .forEach(
              (name, value) ->
                  service(Kind.SIMULATOR).set(name, new Given(name, value, given.place())));
    } else if (Keys.SIGNAL_FAULTS.contains(key)) {
      service(Kind.SIMULATOR).set(key, given);
    } else {
      Knob knob = Knob.named(key).orElseThrow();
      knobs.put(knob, new Given(key, knob.canonical(given.value()), given.place()));
    }
  }

  private void refuse(List<Knob> misplaced, String why) {
    for (Knob knob : misplaced) {
      Given given = knobs.get(knob);
      if (given != null) {
        throw new BadInputException(given.place() + ": " + knob + " " + why);
      }
    }
  }

  private ServiceDraft service(Kind kind) {
    return services.computeIfAbsent(kind, ServiceDraft::new);
  }
}
