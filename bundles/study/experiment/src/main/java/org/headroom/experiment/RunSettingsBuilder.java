package org.headroom.experiment;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.api.Observation;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.headroom.simulation.ConditionMix;
import org.headroom.simulation.Replay;

/** A run's settings other than its services, while later ones replace earlier ones. */
final class RunSettingsBuilder {
  private static final List<RunSetting> FOR_GENERATOR = List.of(RunSetting.LINKS, RunSetting.HOPS);

  /** A manifest states these even at their defaults. */
  private static final List<RunSetting> STATED =
      List.of(
          RunSetting.SPREAD, RunSetting.PRIOR_BIAS, RunSetting.STEPS, RunSetting.STEPS_PER_ROUND);

  private final Map<RunSetting, GivenSetting> given = new EnumMap<>(RunSetting.class);
  private final Map<String, String> settings = new TreeMap<>();
  private final Map<String, InputFile> files = new LinkedHashMap<>();

  private final InputFiles inputs;

  RunSettingsBuilder(InputFiles inputs) {
    this.inputs = inputs;
  }

  void set(RunSetting setting, GivenSetting value) {
    if (setting == RunSetting.STEPS) {
      given.remove(RunSetting.ROUNDS);
    }
    given.put(setting, value.withValue(setting.canonical(value.value())));
  }

  /** The conditions, where the user named them or gave traces, which only queues replay. */
  Optional<GivenSetting> conditions() {
    if (has(RunSetting.CONDITIONS)) {
      return Optional.ofNullable(given.get(RunSetting.CONDITIONS));
    }
    boolean facts = exported().stream().anyMatch(Observation::hasFacts);
    String usual = facts ? "facts" : has(RunSetting.NETWORK) ? "steady" : "uplink";
    return Stream.of(RunSetting.CAPACITY_TRACE, RunSetting.TRAFFIC_MATRICES, RunSetting.REPLAY)
        .flatMap(setting -> Stream.ofNullable(given.get(setting)))
        .findFirst()
        .map(first -> first.withValue(usual));
  }

  private List<Observation> exported() {
    GivenSetting network = given.get(RunSetting.NETWORK);
    GivenSetting rounds = given.get(RunSetting.REPLAY);
    return network == null || rounds == null
        ? List.of()
        : inputs.exported(network.value(), rounds.value());
  }

  /** Fills in what was left open, and reads the files. The services are by kind. */
  RunConditions resolve(Map<String, String> services, ServiceCatalog catalog) {
    boolean file = has(RunSetting.NETWORK);
    refuse(
        file ? FOR_GENERATOR : RunSetting.FOR_FILES,
        file
            ? "is for random networks; leave it out, or the network file"
            : "needs a network file; name one, or leave it out");
    settings.putAll(services);
    given.forEach((setting, value) -> put(setting, value.value()));
    if (has(RunSetting.ROUNDS)) {
      put(RunSetting.STEPS, steps(Integer.parseInt(RunSetting.ROUNDS.in(settings))));
    }
    if (file && !has(RunSetting.FLOWS_FILE) && !has(RunSetting.FLOWS)) {
      inputs
          .companion(RunSetting.NETWORK.in(settings))
          .ifPresent(flows -> put(RunSetting.FLOWS_FILE, read(flows)));
    }
    keep(RunSetting.NETWORK);
    keep(RunSetting.FLOWS_FILE);
    conditions().ifPresent(named -> named.check(() -> complete(ConditionMix.parse(named.value()))));
    settings.keySet().removeAll(Set.of(RunSetting.ROUNDS.toString(), RunSetting.TRACES.toString()));

    Stream.concat(
            STATED.stream(),
            file ? Stream.of() : Stream.of(RunSetting.LINKS, RunSetting.FLOWS, RunSetting.HOPS))
        .forEach(setting -> put(setting, setting.in(settings)));
    try {
      ServiceChoice referee = ServiceChoice.parse(RunSetting.REFEREE.in(settings));
      put(RunSetting.REFEREE, catalog.select(ServiceKind.SOLVER, referee).choice().toString());
    } catch (BadInputException e) {
      GivenSetting named = given.get(RunSetting.REFEREE);
      throw e.at(named == null ? "the metrics" : named.place());
    }

    RunConditions run = new RunConditions(settings, List.copyOf(files.values()));
    if (run.rounds() == 0) {
      refuse(
          List.of(RunSetting.STEPS, RunSetting.STEPS_PER_ROUND),
          "leaves no round; give at least %s steps, which are one observation"
              .formatted(run.stepsPerRound()));
    }
    if (run.rounds() <= run.scoreFrom()) {
      refuse(
          List.of(RunSetting.SCORE_FROM, RunSetting.ROUNDS, RunSetting.STEPS),
          "leaves no round to score, since scoring starts at round %s of %s; give more rounds, or a lower scoreFrom"
              .formatted(run.scoreFrom(), run.rounds()));
    }
    return run;
  }

  /** What conditions bring goes wherever the user gave nothing. */
  private void complete(ConditionMix mix) {
    put(RunSetting.CONDITIONS, mix.toString());
    if (!has(RunSetting.NETWORK)) {
      suggest(RunSetting.LINKS, mix.network().links());
      suggest(RunSetting.FLOWS, mix.network().flows());
      suggest(RunSetting.HOPS, mix.network().hops());
    }
    suggest(RunSetting.PRIOR_BIAS, mix.priorBias());
    suggest(RunSetting.CONVERGE, !has(RunSetting.STEPS_PER_ROUND));
    keep(RunSetting.TRAFFIC_MATRICES);
    String traces =
        has(RunSetting.CAPACITY_TRACE)
            ? RunSetting.CAPACITY_TRACE.in(settings)
            : mix.traceFiles(RunSetting.TRACES.in(settings));
    double seconds = Double.parseDouble(RunSetting.ROUND_SECONDS.in(settings));
    int longest = 0;
    List<String> stored = new ArrayList<>();
    for (Map.Entry<String, String> trace : Replay.traceFiles(traces)) {
      InputFile file = inputs.get(trace.getValue());
      longest = Math.max(longest, inputs.rounds(file, seconds));
      stored.add(trace.getKey() + "=" + read(file));
      put(RunSetting.CAPACITY_TRACE, String.join(",", stored));
    }
    ServiceChoice simulator =
        ServiceChoice.parse(requireNonNull(settings.get(ServiceKind.SIMULATOR.toString())));
    ConditionMix.Window window = mix.window(simulator.settings(), longest);
    if (has(RunSetting.REPLAY)) {
      refuse(
          List.of(RunSetting.TRAFFIC_MATRICES, RunSetting.FLOWS, RunSetting.FLOWS_FILE),
          "cannot go with a replay, which has its own flows; leave one out");
      keep(RunSetting.REPLAY);
      window = new ConditionMix.Window(exported().size(), 0);
    }
    suggest(RunSetting.STEPS, steps(window.rounds()));
    suggest(RunSetting.SCORE_FROM, window.scoreFrom());
  }

  private boolean has(RunSetting setting) {
    return given.containsKey(setting);
  }

  /** Reads the file that the user named for a setting, if any. */
  private void keep(RunSetting setting) {
    if (has(setting)) {
      put(setting, read(inputs.get(setting.in(settings))));
    }
  }

  /** Keeps a file with the run, and returns the name by which its settings know it. */
  private String read(InputFile file) {
    files.put(file.storedAs(), file);
    return file.storedAs();
  }

  private String steps(long rounds) {
    return RunSetting.STEPS.canonical(
        Long.toString(rounds * Long.parseLong(RunSetting.STEPS_PER_ROUND.in(settings))));
  }

  private void put(RunSetting setting, String value) {
    settings.put(setting.toString(), value);
  }

  private void suggest(RunSetting setting, Object value) {
    settings.putIfAbsent(setting.toString(), setting.canonical(value.toString()));
  }

  private void refuse(List<RunSetting> misplaced, String why) {
    for (RunSetting setting : misplaced) {
      GivenSetting value = given.get(setting);
      if (value != null) {
        throw new BadInputException(value.place() + ": " + setting + " " + why);
      }
    }
  }
}
