package org.headroom.simulation;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.common.Spelling;
import org.headroom.registry.ServiceChoice;

/**
 * What {@code --conditions} names: conditions that hold together, and settings of the simulator
 * that change them, as in {@code modest,flaky,noise=0.05}.
 */
public final class ConditionMix {
  /** For traces that are given without a condition. */
  public static final ConditionMix FOR_TRACES = parse("uplink");

  private static final String SIMULATOR = "queue";
  private static final int USUAL_ROUNDS = 150;
  private static final int USUAL_WARM_UP = 30;
  private static final int TRACE_WARM_UP = 10;
  private static final int LONGEST_TRACE = 300;
  private static final int SCORED_AFTER_OUTAGE = 60;
  private static final int SCORED_AFTER_IDLE = 30;

  /** A run's length, and the first round that counts in its means. */
  public record Window(int rounds, int scoreFrom) {}

  private final List<NetworkCondition> conditions;
  private final Map<String, String> changes;

  private ConditionMix(List<NetworkCondition> conditions, Map<String, String> changes) {
    this.conditions = conditions;
    this.changes = changes;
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

  /** The simulator with these conditions' settings, under those of the one that the user chose. */
  public ServiceChoice simulator(ServiceChoice chosen) {
    Map<String, String> settings = new TreeMap<>();
    Stream.concat(
            conditions.stream().map(condition -> settings(condition.settings)),
            Stream.of(changes, chosen.settings()))
        .forEach(
            layer ->
                layer.forEach(
                    (key, value) ->
                        settings.put(Spelling.match(key, settings.keySet()).orElse(key), value)));
    return new ServiceChoice(
        chosen.name().equalsIgnoreCase(ServiceChoice.DEFAULT.name()) ? SIMULATOR : chosen.name(),
        settings);
  }

  /** The network for a user who names none: that of the first condition that has one. */
  public ConditionNetworks network() {
    return conditions.stream()
            .map(condition -> condition.shape)
            .filter(shape -> shape != NetworkCondition.Shape.ANY)
            .findFirst()
            .filter(shape -> shape == NetworkCondition.Shape.UPLINK)
            .isPresent()
        ? ConditionNetworks.UPLINK
        : ConditionNetworks.MESH;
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

  private static Window after(Map<String, String> simulator, String event, int scored) {
    int end =
        Stream.of(event + "From", event + "Rounds")
            .mapToInt(
                key -> (int) Math.min(1e8, Double.parseDouble(simulator.getOrDefault(key, "0"))))
            .sum();
    return new Window(end + scored, end);
  }

  private static Map<String, String> settings(String pairs) {
    return ServiceChoice.parse(SIMULATOR + ":" + pairs).settings();
  }
}
