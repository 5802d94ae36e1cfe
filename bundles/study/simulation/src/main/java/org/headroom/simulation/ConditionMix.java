package org.headroom.simulation;

import static java.util.function.Predicate.not;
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
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.headroom.simulation.ConditionNetworks.Shape;
import org.headroom.topology.NetworkSource;
import org.jspecify.annotations.Nullable;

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
  private static final int SHORT_WARM_UP = 10;
  private static final int LONGEST_TRACE = 300;
  private static final int SCORED_AFTER_EVENT = 60;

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
    boolean missing = conditions.contains(NetworkCondition.NO_MAP);
    map = new MapErrors(missing, number(HIDDEN, 0, 0, 1), number(HIDDEN_CAPACITY, 0.6, 0.01, 100));
  }

  public static ConditionMix parse(String text) {
    List<String> items = Stream.of(text.split(",", -1)).map(String::strip).toList();
    List<String> changes = items.stream().filter(item -> item.contains("=")).toList();
    List<NetworkCondition> named =
        items.stream()
            .filter(not(changes::contains))
            .map(NetworkCondition::parse)
            .distinct()
            .toList();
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
        settings(String.join(",", changes)));
  }

  /** The names of all conditions. */
  public static List<String> names() {
    return NetworkCondition.NAMES;
  }

  /** Whether each run has troubles of its own. */
  public boolean isDrawn() {
    return conditions.stream().anyMatch(condition -> condition.shape == Shape.DRAWN);
  }

  /** The settings that a run's seed draws, but for those that the mix or the simulator sets. */
  public Map<String, String> troubles(long seed, ServiceChoice simulator) {
    boolean harsh = conditions.contains(NetworkCondition.DRAWN_ALL);
    Map<String, String> drawn = isDrawn() ? DrawnTroubles.of(seed, harsh) : new TreeMap<>();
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
    boolean open = chosen.name().equalsIgnoreCase(ServiceChoice.DEFAULT.name());
    return new ServiceChoice(open ? SIMULATOR : chosen.name(), settings);
  }

  /** Refuses a simulator that lacks what a named condition sets. */
  public void requireFit(ServiceChoice chosen, ServiceCatalog catalog) {
    String name = simulator(chosen).name();
    List<String> known = new ArrayList<>(OWN_SETTINGS);
    ServiceChoice bare = new ServiceChoice(name, Map.of());
    catalog.select(ServiceKind.SIMULATOR, bare).settings().forEach(each -> known.add(each.name()));
    for (NetworkCondition condition : conditions) {
      String needed = condition.shape == Shape.DRAWN ? "modest=1" : condition.settings;
      if (!known.containsAll(settings(needed).keySet())) {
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
    return conditions.stream()
        .flatMap(condition -> Stream.ofNullable(window(condition, simulator, traceRounds)))
        .max(Comparator.comparingInt(Window::scoreFrom))
        .orElse(new Window(USUAL_ROUNDS, USUAL_WARM_UP));
  }

  private @Nullable Window window(
      NetworkCondition condition, Map<String, String> simulator, int traceRounds) {
    return switch (condition) {
      case LOW_GUESS, HIGH_GUESS -> new Window(USUAL_ROUNDS, 0);
      case SLOW_LINE -> new Window(USUAL_ROUNDS, 20);
      case PARTIAL_ROUND -> new Window(60, 6);
      case NO_MAP ->
          network().shape() == Shape.MESH ? new Window(200, 80) : new Window(USUAL_ROUNDS, 50);
      case RIVAL -> {
        int from = rounds(simulator, "rivalFrom") + SHORT_WARM_UP;
        yield new Window(Math.max(USUAL_ROUNDS, from + SCORED_AFTER_EVENT), from);
      }
      case OUTAGE -> after(simulator, "outage", SCORED_AFTER_EVENT);
      case IDLE -> after(simulator, "idle", SCORED_AFTER_EVENT / 2);
      case STARLINK, CELLULAR ->
          new Window(
              Math.max(2 * SHORT_WARM_UP, Math.min(LONGEST_TRACE, traceRounds)), SHORT_WARM_UP);
      default -> null;
    };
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
    BiConsumer<String, String> lay = (key, value) -> put(settings, key, value);
    conditions.forEach(condition -> settings(condition.settings).forEach(lay));
    changes.forEach(lay);
    top.forEach(lay);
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

  private static Map<String, String> settings(String pairs) {
    return ServiceChoice.parse(SIMULATOR + ":" + pairs).settings();
  }
}
