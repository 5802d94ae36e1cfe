package org.headroom.experiment;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.headroom.common.Plurals;
import org.headroom.controller.ControllerSetup;
import org.headroom.formats.ReadingOptions;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;
import org.headroom.simulation.ConditionMix;
import org.headroom.simulation.ConditionNetworks;
import org.headroom.simulation.ConditionNetworks.Shape;
import org.headroom.simulation.ExportedNetwork;
import org.headroom.simulation.Metric;
import org.headroom.simulation.Replay;
import org.headroom.topology.ImportRules;
import org.headroom.topology.InputBytes;
import org.headroom.topology.NetworkSource;
import org.jspecify.annotations.Nullable;

/**
 * All that a run depends on but its seed.
 *
 * @param settings as an experiment file would give them, but no service is {@code default}, and
 *     each file goes by {@link InputFile#storedAs}
 */
public record RunConditions(Map<String, String> settings, List<InputFile> files) {
  public RunConditions {
    settings = Collections.unmodifiableMap(new TreeMap<>(settings));
  }

  /** Whether the inference is shown each link's state, which makes this a reference arm. */
  public boolean isOracle() {
    return OracleFeedback.isNamed(requireNonNull(settings.get(ServiceKind.INFERENCE.toString())));
  }

  /** The service that runs. */
  public ServiceChoice service(ServiceKind kind) {
    ServiceChoice choice = ServiceChoice.parse(requireNonNull(settings.get(kind.toString())));
    return kind == ServiceKind.INFERENCE && isOracle()
        ? new ServiceChoice(OracleFeedback.INFERENCE, choice.settings())
        : choice;
  }

  /** The solver behind the metrics. */
  public ServiceChoice referee() {
    return objective().orElseGet(() -> ServiceChoice.parse(RunSetting.REFEREE.in(settings)));
  }

  /** The solver that says what utility is, if that is not the flows' own. */
  public Optional<ServiceChoice> objective() {
    return Optional.of(RunSetting.OBJECTIVE.in(settings))
        .filter(name -> !name.isEmpty() && !name.equals(OwnObjectives.NONE))
        .map(ServiceChoice::parse);
  }

  public int rounds() {
    return whole(RunSetting.STEPS) / stepsPerRound();
  }

  public int stepsPerRound() {
    return whole(RunSetting.STEPS_PER_ROUND);
  }

  /** The first round that counts in the means over a run. */
  public int scoreFrom() {
    return whole(RunSetting.SCORE_FROM);
  }

  /** What {@code --conditions} named; empty under the paper's model. */
  private String mix() {
    return RunSetting.CONDITIONS.in(settings);
  }

  /** Whether each run is a world with troubles of its own. */
  public boolean isDrawn() {
    return parsedMix().filter(ConditionMix::isDrawn).isPresent();
  }

  Optional<ConditionMix> parsedMix() {
    return mix().isEmpty() ? Optional.empty() : Optional.of(ConditionMix.parse(mix()));
  }

  /** The network and its conditions in a few words. */
  public String network() {
    InputFile file = file(RunSetting.NETWORK);
    String sizes =
        "%s links and %s flows, %s hops"
            .formatted(whole(RunSetting.LINKS), flows(), RunSetting.HOPS.in(settings));
    String random =
        whole(RunSetting.LINKS) == 1
            ? "one link with " + Plurals.count(flows(), "flow")
            : "random networks of " + (isDrawn() ? "up to " : "") + sizes;
    return (file != null ? file.name() : random)
        + (mix().isEmpty() ? "" : ", under conditions " + mix());
  }

  /**
   * What is traded against utility. Under the paper's model that is any congestion. A queue that is
   * just full does little harm, so under conditions it is overload.
   */
  public Metric congestionMetric() {
    return mix().isEmpty() ? Metric.EXPOSED : Metric.OVERLOADED;
  }

  /** Whether each flow's rates are kept for a round. */
  public boolean keepsFlowRates(int round) {
    String which = RunSetting.FLOW_RATES.in(settings);
    return which.equals("all") || (which.equals("last") && round == rounds() - 1);
  }

  /** The settings but for the controller's services: equal ones give the same network and truth. */
  Map<String, String> truthSettings() {
    Map<String, String> truth = new TreeMap<>(settings);
    ServiceKind.chosen().stream()
        .filter(kind -> kind != ServiceKind.SIMULATOR)
        .forEach(kind -> truth.remove(kind.toString()));
    return truth;
  }

  /** With another choice for a kind of service, or for a {@link RunSetting}. */
  RunConditions with(Enum<?> key, ServiceChoice choice) {
    Map<String, String> changed = new TreeMap<>(settings);
    changed.put(key.toString(), choice.toString());
    return new RunConditions(changed, files);
  }

  /** As {@link ControllerSetup#stepsPerRound}. */
  int solverSteps() {
    return flag(RunSetting.CONVERGE) ? ControllerSetup.CONVERGE : stepsPerRound();
  }

  /** Whether the same seed gives both the same links and flows. */
  public boolean sharesNetworkWith(RunConditions other) {
    return networkKey().equals(other.networkKey());
  }

  /** The controller's services. The simulator and its settings are no business of theirs. */
  ServiceChoices services() {
    ServiceChoices choices = ServiceChoices.DEFAULTS;
    for (ServiceKind kind : ServiceKind.chosen()) {
      choices = kind == ServiceKind.SIMULATOR ? choices : choices.with(kind, service(kind));
    }
    return choices;
  }

  /** Equal for conditions that open the same {@link Inputs}. */
  List<?> inputKey() {
    return List.of(networkKey(), values(RunSetting.FOR_TRACES));
  }

  private List<?> networkKey() {
    return List.of(RunSetting.NETWORK.in(settings), values(RunSetting.FOR_FILES), generator());
  }

  private List<String> values(List<RunSetting> some) {
    return some.stream().map(setting -> setting.in(settings)).toList();
  }

  /** Where the networks come from, and the measured data that the runs follow. */
  record Inputs(NetworkSource source, Replay replay) {}

  /** Reads the files, or starts a generator. */
  Inputs open(ServiceCatalog catalog) {
    List<Map.Entry<String, InputBytes>> traces =
        Replay.traceFiles(RunSetting.CAPACITY_TRACE.in(settings)).stream()
            .map(trace -> Map.entry(trace.getKey(), requireNonNull(file(trace.getValue())).input()))
            .toList();
    InputBytes matrices = input(RunSetting.TRAFFIC_MATRICES);
    Replay replay =
        new Replay(traces, real(RunSetting.ROUND_SECONDS), matrices, real(RunSetting.DEMAND_SCALE));
    InputBytes network = input(RunSetting.NETWORK);
    if (network == null) {
      ConditionNetworks own = generator();
      return new Inputs(
          mix().isEmpty() ? NetworkSource.random(own.links(), flows(), own.hops()) : own, replay);
    }
    InputBytes log = input(RunSetting.REPLAY);
    NetworkSource source = replay.open(network, importRules());
    return new Inputs(log == null ? source : new ExportedNetwork(source, log, catalog), replay);
  }

  private ImportRules importRules() {
    List<String> columns = RunSetting.items(RunSetting.COLUMNS.in(settings));
    return new ImportRules(
        flows(),
        input(RunSetting.FLOWS_FILE),
        flag(RunSetting.KEEP_PARALLEL),
        flag(RunSetting.DUPLEX),
        flag(RunSetting.BY_HOPS),
        ReadingOptions.of(columns, flag(RunSetting.DIRECTED), flag(RunSetting.UNDIRECTED)));
  }

  /** The sizes of random networks, with a spread of 0 unless the conditions bring them. */
  private ConditionNetworks generator() {
    Optional<ConditionMix> mix = parsedMix().filter(any -> file(RunSetting.NETWORK) == null);
    Shape shape = mix.map(own -> own.network().shape()).orElse(Shape.MESH);
    double spread = mix.isEmpty() ? 0 : real(RunSetting.SPREAD);
    return new ConditionNetworks(
        shape, whole(RunSetting.LINKS), flows(), real(RunSetting.HOPS), spread);
  }

  /** How many to generate; for a file, 0 keeps its own. */
  private int flows() {
    boolean given = settings.containsKey(RunSetting.FLOWS.toString());
    return given || file(RunSetting.NETWORK) == null ? whole(RunSetting.FLOWS) : 0;
  }

  private @Nullable InputBytes input(RunSetting setting) {
    InputFile file = file(setting);
    return file == null ? null : file.input();
  }

  double real(RunSetting setting) {
    return Double.parseDouble(setting.in(settings));
  }

  @Nullable InputFile file(RunSetting setting) {
    return file(setting.in(settings));
  }

  private @Nullable InputFile file(String storedAs) {
    return files.stream().filter(file -> file.storedAs().equals(storedAs)).findFirst().orElse(null);
  }

  int whole(RunSetting setting) {
    return Integer.parseInt(setting.in(settings));
  }

  private boolean flag(RunSetting setting) {
    return Boolean.parseBoolean(setting.in(settings));
  }
}
