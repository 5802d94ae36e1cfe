package org.headroom.experiment;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.registry.ServiceKind;
import org.headroom.simulation.Metric;
import org.jspecify.annotations.Nullable;

/**
 * What the results say, in plain words. Every sentence follows from the numbers.
 *
 * @param best the label of the arm that is best in every case; null if arms trade one count for the
 *     other, or cannot be told apart
 * @param notes the arms that another beats, the best settings of a sweep, and what makes the
 *     comparison uneven
 */
public record Verdict(@Nullable String best, String text, List<String> notes) {
  private static final int MOST_COUNTED = 6;

  public static Verdict of(Results results) {
    SweepShape shape = new SweepShape(results);
    List<ArmResults> arms = results.cells(0);
    Verdict verdict = of(shape.rivals(), cell -> name(cell, arms), shape::tuningOf, shape.scope());
    Stream<String> premises = results.experiment().cells().stream().flatMap(Verdict::premises);
    verdict.notes.addAll(0, premises.distinct().toList());
    return verdict;
  }

  /** For the arms of one case. */
  public static Verdict of(List<ArmResults> cells) {
    return of(List.of(cells), cell -> name(cell, cells), cell -> "", "");
  }

  /** Which arm of a case learnt the bottlenecks best; empty unless several have a bottleneck. */
  public static Optional<String> onCapacities(List<ArmResults> cells) {
    String start = "On the bottlenecks, the capacity error ends least with ";
    return Optional.of(cells)
        .filter(all -> all.size() > 1 && ArmResults.haveBottlenecks(all))
        .map(all -> start + new TradeOff(all, cell -> name(cell, all)).least(Metric.E_TIGHT));
  }

  /** What a sentence calls an arm. The paper's policy has the paper's name, if one arm runs it. */
  public static String name(ArmResults cell, List<ArmResults> arms) {
    boolean paper =
        cell.isOptimalLearning()
            && cell.arm().label().startsWith("mean-field")
            && arms.stream().filter(ArmResults::isOptimalLearning).count() == 1;
    return "'" + (paper ? "optimal learning" : cell.arm().label()) + "'";
  }

  /**
   * Judges groups of rivals.
   *
   * @param tuning a cell's swept settings, or empty
   * @param scope says what the groups are, if there are several
   */
  private static Verdict of(
      List<List<ArmResults>> groups,
      Function<ArmResults, String> arm,
      Function<ArmResults, String> tuning,
      String scope) {
    Function<ArmResults, String> names =
        cell ->
            arm.apply(cell) + (tuning.apply(cell).isEmpty() ? "" : " with " + tuning.apply(cell));
    List<TradeOff> judged = groups.stream().map(cells -> new TradeOff(cells, names)).toList();
    Set<Optional<String>> winners = new HashSet<>();
    judged.forEach(each -> winners.add(each.best().map(cell -> cell.arm().label())));
    String best = winners.size() == 1 ? winners.iterator().next().orElse(null) : null;
    List<String> notes = new ArrayList<>();
    StringBuilder beaten = new StringBuilder();
    Set<Arm> seen = new HashSet<>();
    for (ArmResults cell : groups.get(0).stream().filter(each -> seen.add(each.arm())).toList()) {
      List<TradeOff> tuned =
          judged.stream().flatMap(each -> each.among(cell.arm(), tuning).stream()).toList();
      if (!tuned.isEmpty()) {
        notes.add(settings(arm.apply(cell), tuned, tuning));
      }
      List<String> by = judged.stream().flatMap(one -> one.beating(cell.arm())).map(names).toList();
      if (!by.isEmpty() && best == null) {
        String who =
            judged.size() > 1
                ? counted(by.stream()) + " of the comparisons"
                : String.join("; ", by);
        beaten.append(arm.apply(cell) + " is beaten by " + who + ". ");
      }
    }
    if (!beaten.isEmpty()) {
      notes.add(
          beaten + "To beat an arm is to be no worse on either count, and clearly better on one.");
    }
    unevenness(judged.get(0), names).ifPresent(notes::add);
    return new Verdict(
        best, judged.size() == 1 ? judged.get(0).text() : tally(judged, arm, scope), notes);
  }

  /** What the numbers rest on, where that is not the usual. */
  private static Stream<String> premises(RunConditions cell) {
    String estimate =
        "This is an estimate. Each run draws steady capacities from what the rounds in %s show, and holds each flow to the limits found there.";
    return Stream.concat(
        Stream.ofNullable(cell.file(RunSetting.REPLAY)).map(log -> estimate.formatted(log.name())),
        cell.objective().stream()
            .map(solver -> "Utility and its optimum are those of the solver '" + solver + "'."));
  }

  private static String tally(
      List<TradeOff> judged, Function<ArmResults, String> names, String scope) {
    List<ArmResults> leaders = judged.stream().map(each -> each.leader).toList();
    if (judged.get(0).rivals.stream().map(ArmResults::arm).distinct().count() == 1) {
      List<String> lost =
          leaders.stream()
              .map(cell -> cell.lost().mean())
              .sorted()
              .map(ScoreColumn::format)
              .toList();
      return "%s loses from %s%% to %s%% of the utility, by case."
          .formatted(names.apply(leaders.get(0)), lost.get(0), lost.get(lost.size() - 1));
    }
    List<ArmResults> winners = judged.stream().flatMap(each -> each.best().stream()).toList();
    String open = "the arms trade utility for congestion, or the runs cannot tell them apart.";
    if (winners.isEmpty()) {
      return "%s In each, %s Least utility is lost by %s of them."
          .formatted(scope, open, counted(leaders.stream().map(names)));
    }
    return "%s The best on both counts is %s of them."
            .formatted(scope, counted(winners.stream().map(names)))
        + (winners.size() < judged.size() ? " In the rest, " + open : "");
  }

  /** How often each name comes, the most frequent first. */
  private static String counted(Stream<String> names) {
    Map<String, Long> times =
        names.collect(Collectors.groupingBy(name -> name, TreeMap::new, Collectors.counting()));
    return times.entrySet().stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .limit(MOST_COUNTED)
        .map(entry -> entry.getKey() + " in " + entry.getValue())
        .collect(joining("; ", "", times.size() > MOST_COUNTED ? "; and others" : ""));
  }

  /** What the comparisons show about the settings of one arm. */
  private static String settings(
      String arm, List<TradeOff> tuned, Function<ArmResults, String> tuning) {
    if (tuned.size() == 1) {
      return tuned.get(0).asSettingsOf(arm);
    }
    String lost = leaders(tuned, Metric.UTILITY_GAP, tuning);
    String congested = leaders(tuned, tuned.get(0).congestion, tuning);
    return "Among the settings of %s, %s; %s.".formatted(arm, lost, congested);
  }

  private static String leaders(
      List<TradeOff> tuned, Metric metric, Function<ArmResults, String> tuning) {
    String count = metric.title().toLowerCase(Locale.ROOT);
    String clear =
        counted(tuned.stream().flatMap(each -> each.clearlyLeast(metric).stream()).map(tuning));
    return clear.isEmpty()
        ? "none has a clear lead in " + count
        : "the clear lead in %s goes to %s of the %s comparisons"
            .formatted(count, clear, tuned.size());
  }

  /** Says so if arms differ in both policy and inference, unless others set the two apart. */
  private static Optional<String> unevenness(TradeOff judged, Function<ArmResults, String> names) {
    Map<String, Set<String>> policies = new TreeMap<>();
    for (ArmResults cell : judged.rivals) {
      policies
          .computeIfAbsent(cell.name(ServiceKind.INFERENCE), inference -> new TreeSet<>())
          .add(cell.name(ServiceKind.POLICY));
    }
    if (new HashSet<>(policies.values()).size() > 1) {
      StringJoiner pairs = new StringJoiner("; ");
      policies.forEach(
          (inference, own) -> pairs.add(String.join(", ", own) + " with " + inference));
      return Optional.of(
          "The arms differ in both policy and inference (%s), so a gap is not the policy's alone. To compare like with like, give all arms one inference: with compare's --inference, or 'inference:' in an experiment file."
              .formatted(pairs));
    }
    ArmResults leader = judged.leader;
    List<ServiceKind> kinds = List.of(ServiceKind.POLICY, ServiceKind.INFERENCE);
    String both = " differ in both policy and inference; the other arms show what each does alone.";
    return judged
        .challenger()
        .filter(
            rival -> kinds.stream().noneMatch(kind -> rival.name(kind).equals(leader.name(kind))))
        .map(rival -> names.apply(leader) + " and " + names.apply(rival) + both);
  }
}
