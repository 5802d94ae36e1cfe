package org.headroom.experiment;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.headroom.common.Plurals;
import org.headroom.controller.ControllerSetup;
import org.headroom.formats.ReadingOptions;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;
import org.headroom.simulation.ConditionMix;
import org.headroom.simulation.Metric;
import org.headroom.simulation.Replay;
import org.jspecify.annotations.Nullable;

/** All that a run depends on but its seed. Every service is named, so none is {@code default}. */
public final class RunConditions {
  private final SortedMap<String, String> settings;
  private final List<InputFile> files;

  /** The settings name each file by {@link InputFile#storedAs}. */
  RunConditions(Map<String, String> settings, List<InputFile> files) {
    this.settings = Collections.unmodifiableSortedMap(new TreeMap<>(settings));
    this.files = List.copyOf(files);
  }

  /** As an experiment file would give them. */
  public Map<String, String> settings() {
    return settings;
  }

  /** Whether the inference is shown each link's state, which makes this a reference arm. */
  public boolean isOracle() {
    return written(ServiceKind.INFERENCE).name().equals(OracleFeedback.NAME);
  }

  /** The service that runs. */
  public ServiceChoice service(ServiceKind kind) {
    ServiceChoice choice = written(kind);
    return kind == ServiceKind.INFERENCE && isOracle()
        ? new ServiceChoice(OracleFeedback.INFERENCE, choice.settings())
        : choice;
  }

  /** The solver behind the metrics. */
  public ServiceChoice referee() {
    return ServiceChoice.parse(RunSetting.REFEREE.in(settings));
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
  public String mix() {
    return RunSetting.CONDITIONS.in(settings);
  }

  /** Whether each run is a world with troubles of its own. */
  public boolean isDrawn() {
    return parsedMix().filter(ConditionMix::isDrawn).isPresent();
  }

  Optional<ConditionMix> parsedMix() {
    return mix().isEmpty() ? Optional.empty() : Optional.of(ConditionMix.parse(mix()));
  }

  int firstRun() {
    return whole(RunSetting.FIRST_RUN);
  }

  /** The network and its conditions in a few words. */
  public String network() {
    NetworkOrigin origin = origin();
    InputFile file = origin.network();
    String random =
        origin.links() == 1
            ? "one link with " + Plurals.count(origin.flows(), "flow")
            : "random networks of %s%s links and %s flows, %s hops"
                .formatted(
                    isDrawn() ? "up to " : "",
                    origin.links(),
                    origin.flows(),
                    RunSetting.HOPS.in(settings));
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
    Stream.of(ServiceKind.values())
        .filter(kind -> kind != ServiceKind.SIMULATOR)
        .forEach(kind -> truth.remove(kind.toString()));
    return truth;
  }

  RunConditions with(ServiceKind kind, ServiceChoice choice) {
    Map<String, String> changed = new TreeMap<>(settings);
    changed.put(kind.toString(), choice.toString());
    return new RunConditions(changed, files);
  }

  /** As {@link ControllerSetup#stepsPerRound}. */
  int solverSteps() {
    return flag(RunSetting.CONVERGE) ? ControllerSetup.CONVERGE : stepsPerRound();
  }

  /** Whether the same seed gives both the same links and flows. */
  public boolean sharesNetworkWith(RunConditions other) {
    return origin().equals(other.origin());
  }

  double spread() {
    return Double.parseDouble(RunSetting.SPREAD.in(settings));
  }

  double priorBias() {
    return Double.parseDouble(RunSetting.PRIOR_BIAS.in(settings));
  }

  /** The controller's services. The simulator and its settings are no business of theirs. */
  ServiceChoices services() {
    ServiceChoices choices = ServiceChoices.DEFAULTS;
    for (ServiceKind kind : ServiceKind.values()) {
      choices = kind == ServiceKind.SIMULATOR ? choices : choices.with(kind, service(kind));
    }
    return choices;
  }

  NetworkOrigin origin() {
    InputFile network = file(RunSetting.NETWORK);
    boolean ownFlows = network != null && !settings.containsKey(RunSetting.FLOWS.toString());
    return new NetworkOrigin(
        network,
        file(RunSetting.FLOWS_FILE),
        whole(RunSetting.LINKS),
        ownFlows ? 0 : whole(RunSetting.FLOWS),
        Double.parseDouble(RunSetting.HOPS.in(settings)),
        flag(RunSetting.KEEP_PARALLEL),
        flag(RunSetting.DUPLEX),
        flag(RunSetting.BY_HOPS),
        ReadingOptions.of(
            RunSetting.items(RunSetting.COLUMNS.in(settings)),
            flag(RunSetting.DIRECTED),
            flag(RunSetting.UNDIRECTED)),
        parsedMix().filter(mix -> network == null).map(mix -> mix.network().shape()).orElse(null),
        network == null && !mix().isEmpty() ? spread() : 0);
  }

  ReplayOrigin replay() {
    return new ReplayOrigin(
        Replay.traceFiles(RunSetting.CAPACITY_TRACE.in(settings)).stream()
            .map(trace -> Map.entry(trace.getKey(), requireNonNull(file(trace.getValue()))))
            .toList(),
        Double.parseDouble(RunSetting.ROUND_SECONDS.in(settings)),
        file(RunSetting.TRAFFIC_MATRICES),
        Double.parseDouble(RunSetting.DEMAND_SCALE.in(settings)));
  }

  List<InputFile> files() {
    return files;
  }

  private ServiceChoice written(ServiceKind kind) {
    return ServiceChoice.parse(requireNonNull(settings.get(kind.toString())));
  }

  private @Nullable InputFile file(RunSetting setting) {
    return file(setting.in(settings));
  }

  private @Nullable InputFile file(String storedAs) {
    return files.stream().filter(file -> file.storedAs().equals(storedAs)).findFirst().orElse(null);
  }

  private int whole(RunSetting setting) {
    return Integer.parseInt(setting.in(settings));
  }

  private boolean flag(RunSetting setting) {
    return Boolean.parseBoolean(setting.in(settings));
  }
}
