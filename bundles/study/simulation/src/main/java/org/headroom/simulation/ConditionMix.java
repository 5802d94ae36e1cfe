package org.headroom.simulation;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.headroom.registry.SettingDescriptor;
import org.headroom.simulation.ConditionNetworks.Shape;
import org.headroom.topology.NetworkSource;

/**
 * What {@code --conditions} names: conditions that hold together, and settings of the simulator
 * that change them, as in {@code modest,flaky,noise=0.05}.
 */
public final class ConditionMix {

  /** The settings that say what the controller is told, and so are not the simulator's. */
  static final String GUESS = "guess";

  static final String HIDDEN = "hidden";
  private static final String HIDDEN_CAPACITY = "hiddenCapacity";
  private static final List<String> OWN_SETTINGS = List.of(GUESS, HIDDEN, HIDDEN_CAPACITY);

  private static final String SIMULATOR = "queue";
  private static final int USUAL_ROUNDS = 150;
  private static final int USUAL_WARM_UP = 30;
  private static final int TRACE_WARM_UP = 10;
  private static final int LONGEST_TRACE = 300;
  private static final int SCORED_AFTER_OUTAGE = 60;
  private static final int SCORED_AFTER_IDLE = 30;
  private static final int RIVAL_WARM_UP = 10;
  private static final Window SLOW_LINE = new Window(USUAL_ROUNDS, 20);
  private static final Window PARTIAL_ROUND = new Window(60, 6);
  private static final Window NO_MAP = new Window(USUAL_ROUNDS, 50);
  private static final Window NO_MAP_OF_MESH = new Window(200, 80);

  /** For traces that are given without a condition. */
  public static final ConditionMix FOR_TRACES = parse("uplink");

  /** A run's length, and the first round that counts in its means. */
  public record Window(int rounds, int scoreFrom) {}

  private final List<NetworkCondition> conditions;
  private final Map<String, String> changes;
  private final double guess;
  private final MapErrors map;

  private ConditionMix(List<NetworkCondition> conditions, Map<String, String> changes) {
    this.conditions = conditions;
    this.changes = changes;
    guess = number(GUESS, 1, 1e-6, 1e6);
    map =
        new MapErrors(
            conditions.contains(NetworkCondition.NO_MAP),
            number(HIDDEN, 0, 0, 1),
            number(HIDDEN_CAPACITY, 0.6, 0.01, 100));
  }

  public static ConditionMix parse(String text) {
    Map<Boolean, List<String>> items =
        Stream.of(text.split(",", -1))
            .map(String::strip)
            .collect(Collectors.partitioningBy(item -> item.contains("=")));
    List<NetworkCondition> named =
        requireNonNull(items.get(false)).stream().map(NetworkCondition::parse).distinct().toList();
    for (Set<NetworkCondition> rivals :
        List.of(
            Set.of(NetworkCondition.LOW_GUESS, NetworkCondition.HIGH_GUESS),
            Set.of(NetworkCondition.OVER_REPORTS, NetworkCondition.UNDER_REPORTS))) {
      if (named.containsAll(rivals)) {
        throw new BadInputException(
            "the conditions " + new TreeSet<>(rivals) + " contradict each other; keep one");
      }
    }
    return new ConditionMix(
        named.isEmpty() ? List.of(NetworkCondition.STEADY) : named,
        settings(String.join(",", requireNonNull(items.get(true)))));
  }

  /** The names of all conditions. */
  public static List<String> names() {
    return Stream.of(NetworkCondition.values()).map(NetworkCondition::toString).toList();
  }

  /** Whether each run has troubles of its own. */
  public boolean isDrawn() {
    return conditions.stream().anyMatch(condition -> condition.shape == Shape.DRAWN);
  }

  /** The settings that a run's seed draws, but for those that the mix or the simulator sets. */
  public Map<String, String> troubles(long seed, ServiceChoice simulator) {
    Map<String, String> drawn =
        isDrawn()
            ? DrawnTroubles.of(seed, conditions.contains(NetworkCondition.DRAWN_ALL))
            : new TreeMap<>();
    Set<String> fixed = layered(simulator.settings()).keySet();
    drawn.keySet().removeIf(key -> Spelling.match(key, fixed).isPresent());
    return drawn;
  }

  /** This mix with its {@link #troubles}. */
  public ConditionMix drawn(long seed, ServiceChoice simulator) {
    Map<String, String> all = new TreeMap<>(changes);
    all.putAll(troubles(seed, simulator));
    return new ConditionMix(conditions, all);
  }

  /** Whether the controller is told the true links and routes. */
  public boolean hasTrueMap() {
    return !map.missing() && map.hidden() == 0 && number("misrouted", 0, 0, 1) == 0;
  }

  /** As {@link Replay#draw}, with what these conditions keep from the controller. */
  public SimulationStart start(
      Replay replay, NetworkSource source, long seed, int run, double spread, double priorBias) {
    return replay.draw(source, seed, run, spread, priorBias * guess).with(map);
  }

  /** The simulator with these conditions' settings, under those of the one that the user chose. */
  public ServiceChoice simulator(ServiceChoice chosen) {
    Map<String, String> settings = layered(Map.of());
    settings.keySet().removeIf(key -> Spelling.match(key, OWN_SETTINGS).isPresent());
    chosen.settings().forEach((key, value) -> put(settings, key, value));
    return new ServiceChoice(
        chosen.name().equalsIgnoreCase(ServiceChoice.DEFAULT.name()) ? SIMULATOR : chosen.name(),
        settings);
  }

  /** Refuses a simulator that lacks what a named condition sets. */
  public void requireFit(ServiceChoice chosen, ServiceCatalog catalog) {
    String name = simulator(chosen).name();
    List<String> known =
        catalog.select(ServiceKind.SIMULATOR, new ServiceChoice(name, Map.of())).settings().stream()
            .map(SettingDescriptor::name)
            .toList();
    for (NetworkCondition condition : conditions) {
      Set<String> needed =
          settings(condition.shape == Shape.DRAWN ? "modest=1" : condition.settings).keySet();
      if (!needed.stream().allMatch(key -> OWN_SETTINGS.contains(key) || known.contains(key))) {
        throw new BadInputException(
            "the simulator '%s' cannot play the condition %s; leave the simulator out, so that '%s' runs"
                .formatted(name, condition, SIMULATOR));
      }
    }
  }

  /** The network for a user who names none: that of the first condition that has one. */
  public ConditionNetworks network() {
    return conditions.stream()
        .flatMap(condition -> Stream.ofNullable(condition.shape))
        .findFirst()
        .orElse(Shape.MESH)
        .usual();
  }

  public double priorBias() {
    return conditions.stream().mapToDouble(NetworkCondition::priorBias).reduce(1, (a, b) -> a * b);
  }

  /**
   * The capacity traces to replay when the user names none, as {@link Replay#traceFiles} reads
   * them.
   *
   * @param folder where the public traces are; empty if the user did not say
   */
  public String traceFiles(String folder) {
    List<String> names =
        conditions.stream().flatMap(condition -> condition.traces().stream()).toList();
    if (!names.isEmpty() && folder.isEmpty()) {
      throw new BadInputException(
          "%s replays public traces that do not come with Headroom; put %s in a folder and name it with --traces (docs/simulator.md says where to get them)"
              .formatted(this, String.join(", ", names)));
    }
    return names.stream().map(name -> "=" + Path.of(folder, name)).collect(joining(","));
  }

  /**
   * When to score. An outage or an idle spell is scored on what follows it, and of several, the
   * latest.
   *
   * @param simulator the settings that the simulator runs with
   * @param traceRounds the length of the longest capacity trace
   */
  public Window window(Map<String, String> simulator, int traceRounds) {
    List<Window> own = new ArrayList<>();
    for (NetworkCondition condition : conditions) {
      switch (condition) {
        case LOW_GUESS, HIGH_GUESS -> own.add(new Window(USUAL_ROUNDS, 0));
        case SLOW_LINE -> own.add(SLOW_LINE);
        case PARTIAL_ROUND -> own.add(PARTIAL_ROUND);
        case NO_MAP -> own.add(network().shape() == Shape.MESH ? NO_MAP_OF_MESH : NO_MAP);
        case RIVAL -> {
          int from = rounds(simulator, "rivalFrom") + RIVAL_WARM_UP;
          own.add(new Window(Math.max(USUAL_ROUNDS, from + SCORED_AFTER_OUTAGE), from));
        }
        case OUTAGE -> own.add(after(simulator, "outage", SCORED_AFTER_OUTAGE));
        case IDLE -> own.add(after(simulator, "idle", SCORED_AFTER_IDLE));
        case STARLINK, CELLULAR ->
            own.add(
                new Window(
                    Math.max(2 * TRACE_WARM_UP, Math.min(LONGEST_TRACE, traceRounds)),
                    TRACE_WARM_UP));
        default -> {}
      }
    }
    return own.stream()
        .max(Comparator.comparingInt(Window::scoreFrom))
        .orElse(new Window(USUAL_ROUNDS, USUAL_WARM_UP));
  }

  @Override
  public String toString() {
    return Stream.concat(conditions.stream(), changes.entrySet().stream())
        .map(Object::toString)
        .collect(joining(","));
  }

  /** The settings of the conditions, under the changes, under some more. */
  private Map<String, String> layered(Map<String, String> top) {
    Map<String, String> settings = new TreeMap<>();
    Stream.concat(
            conditions.stream().map(condition -> settings(condition.settings)),
            Stream.of(changes, top))
        .forEach(layer -> layer.forEach((key, value) -> put(settings, key, value)));
    return settings;
  }

  private double number(String key, double fallback, double least, double most) {
    Map<String, String> settings = layered(Map.of());
    Optional<String> text = Spelling.match(key, settings.keySet()).map(settings::get);
    try {
      return BadInputException.requireBetween(
          key, text.map(Double::parseDouble).orElse(fallback), least, most);
    } catch (NumberFormatException e) {
      throw new BadInputException("%s is '%s'; give a number".formatted(key, text.orElseThrow()));
    }
  }

  private static void put(Map<String, String> settings, String key, String value) {
    settings.put(Spelling.match(key, settings.keySet()).orElse(key), value);
  }

  private static Window after(Map<String, String> simulator, String event, int scored) {
    int end = rounds(simulator, event + "From") + rounds(simulator, event + "Rounds");
    return new Window(end + scored, end);
  }

  private static int rounds(Map<String, String> simulator, String key) {
    return (int) Math.min(1e8, Double.parseDouble(simulator.getOrDefault(key, "0")));
  }

  static Map<String, String> settings(String pairs) {
    return ServiceChoice.parse(SIMULATOR + ":" + pairs).settings();
  }
}
