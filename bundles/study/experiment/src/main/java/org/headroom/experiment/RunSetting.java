package org.headroom.experiment;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.controller.ControllerSetup;
import org.headroom.formats.ReadingOptions;
import org.headroom.registry.ServiceChoice;
import org.headroom.simulation.ConditionMix;
import org.headroom.text.Flags;
import org.headroom.topology.InputLimits;
import org.headroom.topology.Scenario;

/** The settings of a run other than its services, with their defaults and their ranges. */
enum RunSetting {
  NETWORK("network", ""),
  FLOWS_FILE("flowsFile", ""),
  LINKS("links", "48"),
  /** For a file, the default is the file's own flows. */
  FLOWS("flows", "800"),
  HOPS("hops", "4"),
  KEEP_PARALLEL("keepParallel", "false"),
  DUPLEX("duplex", "false"),
  BY_HOPS("byHops", "false"),
  /** What a topology's unnamed values are, with commas between. */
  COLUMNS("columns", ""),
  DIRECTED("directed", "false"),
  UNDIRECTED("undirected", "false"),
  SPREAD("spread", Double.toString(Scenario.SPREAD)),
  PRIOR_BIAS("priorBias", "1"),
  STEPS("steps", "1800"),
  STEPS_PER_ROUND("stepsPerRound", Integer.toString(ControllerSetup.PAPER_STEPS)),
  /** Stands for as many steps as make these rounds. */
  ROUNDS("rounds", ""),
  /** The first round that counts in the means over a run. */
  SCORE_FROM("scoreFrom", "0"),
  /** Whether the solver converges in each round, as under a live network. */
  CONVERGE("converge", "false"),
  CONDITIONS("conditions", ""),
  /** The number of the first run, so that any run can be repeated alone. */
  FIRST_RUN("firstRun", "0"),
  /** The folder of the public traces that some conditions replay. */
  TRACES("traces", ""),
  CAPACITY_TRACE("capacityTrace", ""),
  ROUND_SECONDS("roundSeconds", "1"),
  TRAFFIC_MATRICES("trafficMatrices", ""),
  DEMAND_SCALE("demandScale", "0"),
  /** A live network's exported rounds, from which the truth is estimated. */
  REPLAY("replay", ""),
  /** The rounds for which each flow's rates are kept. */
  FLOW_RATES("flowRates", "none"),
  /** The solver by whose objective and optimum the arms are judged; empty for the usual one. */
  OBJECTIVE("objective", ""),
  /** The solver that finds x* for the metrics. */
  REFEREE("referee", ServiceChoice.DEFAULT.name());

  /** Those that say how a network's file is read. */
  static final List<RunSetting> FOR_FILES =
      List.of(REPLAY, FLOWS_FILE, KEEP_PARALLEL, DUPLEX, BY_HOPS, COLUMNS, DIRECTED, UNDIRECTED);

  /** Those that say which measured data is replayed, and how. */
  static final List<RunSetting> FOR_TRACES =
      List.of(CAPACITY_TRACE, ROUND_SECONDS, TRAFFIC_MATRICES, DEMAND_SCALE);

  private static final List<String> KEPT_ROUNDS = List.of("none", "last", "all");
  private static final int MOST_STEPS = 25_000_000;

  private final String key;
  private final String fallback;

  RunSetting(String key, String fallback) {
    this.key = key;
    this.fallback = fallback;
  }

  static Optional<RunSetting> named(String key) {
    return Stream.of(values()).filter(setting -> setting.key.equals(key)).findFirst();
  }

  /** Checks a value, and spells it in the one way that manifests do. */
  String canonical(String text) {
    return switch (this) {
      case NETWORK, REPLAY, FLOWS_FILE, TRACES, CAPACITY_TRACE, TRAFFIC_MATRICES -> text;
      case COLUMNS -> String.join(",", new ReadingOptions(items(text), null).columns());
      case FLOW_RATES -> KEPT_ROUNDS.get(SettingParser.indexOf(key, text, KEPT_ROUNDS));
      case CONDITIONS -> ConditionMix.parse(text).toString();
      case SCORE_FROM, FIRST_RUN -> whole(text, 0, MOST_STEPS);
      case ROUNDS -> whole(text, 1, MOST_STEPS / ControllerSetup.PAPER_STEPS);
      case ROUND_SECONDS -> SettingParser.real(key, text, 1e-3, 1e6);
      case DEMAND_SCALE -> SettingParser.real(key, text, 1e-15, 1e15);
      case LINKS -> whole(text, 1, InputLimits.FILES.links());
      case FLOWS -> whole(text, 1, InputLimits.FILES.flows());
      case STEPS, STEPS_PER_ROUND -> whole(text, 1, MOST_STEPS);
      case HOPS -> SettingParser.real(key, text, 1, 100);
      case SPREAD -> SettingParser.real(key, text, 1e-6, 100);
      case PRIOR_BIAS -> SettingParser.real(key, text, 1e-6, 1e6);
      case KEEP_PARALLEL, DUPLEX, BY_HOPS, DIRECTED, UNDIRECTED, CONVERGE ->
          Boolean.toString(Flags.parse(key, text));
      case REFEREE, OBJECTIVE -> ServiceChoice.parse(text).toString();
    };
  }

  private String whole(String text, long least, long most) {
    return Long.toString(SettingParser.whole(key, text, least, most));
  }

  /** The items of a value with commas between. */
  static List<String> items(String text) {
    return text.isBlank() ? List.of() : Stream.of(text.split(",", -1)).map(String::strip).toList();
  }

  String in(Map<String, String> settings) {
    return settings.getOrDefault(key, fallback);
  }

  @Override
  public String toString() {
    return key;
  }
}
