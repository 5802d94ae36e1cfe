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

  private final Map<RunSetting, GivenSetting> given = new EnumMap<>(RunSetting.class);
  private final Map<String, String> settings = new TreeMap<>();
  private final Map<String, InputFile> files = new LinkedHashMap<>();

  void set(RunSetting setting, GivenSetting value) {
    if (setting == RunSetting.STEPS) {
      given.remove(RunSetting.ROUNDS);
    }
    given.put(
        setting, new GivenSetting(value.key(), setting.canonical(value.value()), value.place()));
  }

  /** The conditions, where the user named them or gave traces, which only queues replay. */
  Optional<GivenSetting> conditions(InputFiles inputs) {
    String usual =
        exported(inputs).stream().anyMatch(Observation::hasFacts)
            ? "facts"
            : given.containsKey(RunSetting.NETWORK) ? "steady" : "uplink";
    return Stream.of(
            RunSetting.CONDITIONS,
            RunSetting.CAPACITY_TRACE,
            RunSetting.TRAFFIC_MATRICES,
            RunSetting.REPLAY)
        .flatMap(setting -> Stream.ofNullable(given.get(setting)))
        .findFirst()
        .map(
            first ->
                given.containsKey(RunSetting.CONDITIONS)
                    ? first
                    : new GivenSetting("conditions", usual, first.place()));
  }

  private List<Observation> exported(InputFiles inputs) {
    GivenSetting network = given.get(RunSetting.NETWORK);
    GivenSetting rounds = given.get(RunSetting.REPLAY);
    return network == null || rounds == null
        ? List.of()
        : inputs.exported(network.value(), rounds.value());
  }

  /** Fills in what was left open, and reads the files. The services are by kind. */
  RunConditions resolve(Map<String, String> services, ServiceCatalog catalog, InputFiles inputs) {
    boolean file = given.containsKey(RunSetting.NETWORK);
    refuse(
        file ? FOR_GENERATOR : RunSetting.FOR_FILES,
        file
            ? "is for random networks; leave it out, or the network file"
            : "needs a network file; name one, or leave it out");
    settings.putAll(services);
    given.forEach((setting, value) -> put(setting, value.value()));
    if (given.containsKey(RunSetting.ROUNDS)) {
      put(RunSetting.STEPS, steps(Integer.parseInt(RunSetting.ROUNDS.in(settings))));
    }
    readNetwork(inputs);
    conditions(inputs)
        .ifPresent(named -> named.check(() -> complete(ConditionMix.parse(named.value()), inputs)));
    settings.keySet().removeAll(Set.of(RunSetting.ROUNDS.toString(), RunSetting.TRACES.toString()));

    List<RunSetting> stated =
        new ArrayList<>(
            List.of(
                RunSetting.SPREAD,
                RunSetting.PRIOR_BIAS,
                RunSetting.STEPS,
                RunSetting.STEPS_PER_ROUND));
    stated.addAll(file ? List.of() : List.of(RunSetting.LINKS, RunSetting.FLOWS, RunSetting.HOPS));
    stated.forEach(setting -> put(setting, setting.in(settings)));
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
          "leaves no round; give at least "
              + run.stepsPerRound()
              + " steps, which are one observation");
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
  private void complete(ConditionMix mix, InputFiles inputs) {
    put(RunSetting.CONDITIONS, mix.toString());
    if (!given.containsKey(RunSetting.NETWORK)) {
      suggest(RunSetting.LINKS, mix.network().links());
      suggest(RunSetting.FLOWS, mix.network().flows());
      suggest(RunSetting.HOPS, mix.network().hops());
    }
    suggest(RunSetting.PRIOR_BIAS, mix.priorBias());
    suggest(RunSetting.CONVERGE, !given.containsKey(RunSetting.STEPS_PER_ROUND));
    if (given.containsKey(RunSetting.TRAFFIC_MATRICES)) {
      put(RunSetting.TRAFFIC_MATRICES, read(inputs.get(RunSetting.TRAFFIC_MATRICES.in(settings))));
    }
    String traces =
        given.containsKey(RunSetting.CAPACITY_TRACE)
            ? RunSetting.CAPACITY_TRACE.in(settings)
            : mix.traceFiles(RunSetting.TRACES.in(settings));
    int longest = 0;
    List<String> stored = new ArrayList<>();
    for (Map.Entry<String, String> trace : Replay.traceFiles(traces)) {
      InputFile file = inputs.get(trace.getValue());
      longest =
          Math.max(
              longest,
              inputs.rounds(file, Double.parseDouble(RunSetting.ROUND_SECONDS.in(settings))));
      stored.add(trace.getKey() + "=" + read(file));
      put(RunSetting.CAPACITY_TRACE, String.join(",", stored));
    }
    ServiceChoice simulator =
        ServiceChoice.parse(requireNonNull(settings.get(ServiceKind.SIMULATOR.toString())));
    ConditionMix.Window window = mix.window(simulator.settings(), longest);
    if (given.containsKey(RunSetting.REPLAY)) {
      refuse(
          List.of(RunSetting.TRAFFIC_MATRICES, RunSetting.FLOWS, RunSetting.FLOWS_FILE),
          "cannot go with a replay, which has its own flows; leave one out");
      put(RunSetting.REPLAY, read(inputs.get(RunSetting.REPLAY.in(settings))));
      window = new ConditionMix.Window(exported(inputs).size(), 0);
    }
    suggest(RunSetting.STEPS, steps(window.rounds()));
    suggest(RunSetting.SCORE_FROM, window.scoreFrom());
  }

  private void readNetwork(InputFiles inputs) {
    if (given.containsKey(RunSetting.NETWORK)) {
      String path = RunSetting.NETWORK.in(settings);
      put(RunSetting.NETWORK, read(inputs.get(path)));
      if (given.containsKey(RunSetting.FLOWS_FILE)) {
        put(RunSetting.FLOWS_FILE, read(inputs.get(RunSetting.FLOWS_FILE.in(settings))));
      } else if (!given.containsKey(RunSetting.FLOWS)) {
        inputs.companion(path).ifPresent(flows -> put(RunSetting.FLOWS_FILE, read(flows)));
      }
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
