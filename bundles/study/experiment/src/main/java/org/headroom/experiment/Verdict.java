package org.headroom.experiment;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static org.apache.commons.math3.stat.StatUtils.max;
import static org.apache.commons.math3.stat.StatUtils.min;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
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
    if (cells.size() < 2 || !ArmResults.haveBottlenecks(cells)) {
      return Optional.empty();
    }
    String least = new TradeOff(cells, cell -> name(cell, cells)).least(Metric.E_TIGHT);
    return Optional.of("On the bottlenecks, the capacity error ends least with " + least);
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
    Map<Arm, String> arms = new LinkedHashMap<>();
    groups.get(0).forEach(cell -> arms.put(cell.arm(), arm.apply(cell)));
    for (Arm own : arms.keySet()) {
      List<TradeOff> tuned = judged.stream().flatMap(each -> each.among(own, tuning)).toList();
      if (!tuned.isEmpty()) {
        notes.add(settings(requireNonNull(arms.get(own)), tuned, tuning));
      }
      List<String> by = judged.stream().flatMap(each -> each.beating(own)).map(names).toList();
      if (!by.isEmpty() && best == null) {
        String who =
            judged.size() > 1 ? counted(by) + " of the comparisons" : String.join("; ", by);
        beaten.append(arms.get(own) + " is beaten by " + who + ". ");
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
    List<String> leaders = judged.stream().map(each -> names.apply(each.leader)).toList();
    if (judged.get(0).rivals.stream().map(ArmResults::arm).distinct().count() == 1) {
      double[] lost = judged.stream().mapToDouble(each -> each.leader.lost().mean()).toArray();
      String range = ScoreColumn.format(min(lost)) + "% to " + ScoreColumn.format(max(lost)) + "%";
      return leaders.get(0) + " loses from " + range + " of the utility, by case.";
    }
    List<String> winners = judged.stream().flatMap(one -> one.best().stream()).map(names).toList();
    String open = "the arms trade utility for congestion, or the runs cannot tell them apart.";
    if (winners.isEmpty()) {
      return "%s In each, %s Least utility is lost by %s of them."
          .formatted(scope, open, counted(leaders));
    }
    String rest = winners.size() < judged.size() ? " In the rest, " + open : "";
    return "%s The best on both counts is %s of them.%s".formatted(scope, counted(winners), rest);
  }

  /** How often each name comes, the most frequent first. */
  private static String counted(List<String> names) {
    Map<String, Long> times = new TreeMap<>();
    names.forEach(name -> times.merge(name, 1L, Long::sum));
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
    List<String> clear =
        tuned.stream().flatMap(each -> each.clearlyLeast(metric).stream()).map(tuning).toList();
    return clear.isEmpty()
        ? "none has a clear lead in " + count
        : "the clear lead in %s goes to %s of the %s comparisons"
            .formatted(count, counted(clear), tuned.size());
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
    Predicate<ArmResults> unlike =
        rival ->
            Stream.of(ServiceKind.POLICY, ServiceKind.INFERENCE)
                .noneMatch(kind -> rival.name(kind).equals(leader.name(kind)));
    String both = " differ in both policy and inference; the other arms show what each does alone.";
    Optional<String> other = judged.challenger().filter(unlike).map(names);
    return other.map(rival -> names.apply(leader) + " and " + rival + both);
  }
}
