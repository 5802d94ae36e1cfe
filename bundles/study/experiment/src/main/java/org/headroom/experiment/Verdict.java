package org.headroom.experiment;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
    Verdict verdict =
        results.experiment().cases().size() == 1 ? of(results.cells()) : ofSweep(results);
    Stream<String> premises = results.experiment().cells().stream().flatMap(Verdict::premises);
    return new Verdict(
        verdict.best,
        verdict.text,
        Stream.concat(premises.distinct(), verdict.notes.stream()).toList());
  }

  /** What the numbers rest on, where that is not the usual. */
  private static Stream<String> premises(RunConditions cell) {
    return Stream.concat(
        Stream.ofNullable(cell.file(RunSetting.REPLAY))
            .map(
                log ->
                    "This is an estimate. Each run draws steady capacities from what the rounds in %s show, and holds each flow to the limits found there."
                        .formatted(log.name())),
        cell.objective().stream()
            .map(solver -> "Utility and its optimum are those of the solver '" + solver + "'."));
  }

  private static Verdict ofSweep(Results results) {
    SweepShape shape = new SweepShape(results.experiment());
    List<TradeOff> situations =
        shape.rivals(results).stream().map(cells -> new TradeOff(cells, shape::name)).toList();
    List<String> notes = new ArrayList<>();
    for (Arm arm : results.experiment().arms()) {
      settings(arm, shape, situations).ifPresent(notes::add);
    }
    for (Arm arm : results.experiment().arms()) {
      List<String> winners =
          situations.stream().flatMap(each -> each.beating(arm)).map(shape::name).toList();
      if (!winners.isEmpty()) {
        String who =
            situations.size() > 1
                ? counted(winners.stream()) + " of the comparisons"
                : String.join("; ", winners);
        notes.add(
            "'%s' is beaten by %s. To beat it is to be no worse on either count, and clearly better on one."
                .formatted(arm.label(), who));
      }
    }
    unevenness(situations.get(0)).ifPresent(notes::add);
    List<Optional<String>> winners =
        situations.stream()
            .map(situation -> situation.best().map(cell -> cell.arm().label()))
            .distinct()
            .toList();
    return new Verdict(
        winners.size() == 1 ? winners.get(0).orElse(null) : null,
        situations.size() == 1
            ? situations.get(0).text()
            : tally(results.experiment(), shape, situations),
        notes);
  }

  /** For the arms of one case. */
  public static Verdict of(List<ArmResults> cells) {
    boolean one = cells.stream().filter(ArmResults::isOptimalLearning).count() == 1;
    TradeOff judged =
        new TradeOff(
            cells,
            cell ->
                one && cell.isOptimalLearning() && cell.arm().label().startsWith("mean-field")
                    ? "'optimal learning'"
                    : quoted(cell));
    return new Verdict(
        judged.best().map(cell -> cell.arm().label()).orElse(null),
        judged.text(),
        Stream.of(judged.beaten(), unevenness(judged)).flatMap(Optional::stream).toList());
  }

  private static String tally(Experiment experiment, SweepShape shape, List<TradeOff> situations) {
    List<ArmResults> leaders = situations.stream().map(TradeOff::leastLost).toList();
    if (situations.get(0).rivals().stream().map(ArmResults::arm).distinct().count() == 1) {
      DoubleSummaryStatistics lost =
          leaders.stream().mapToDouble(cell -> cell.lost().mean()).summaryStatistics();
      return "%s loses from %s%% to %s%% of the utility, by case."
          .formatted(
              quoted(leaders.get(0)),
              ScoreColumn.format(lost.getMin()),
              ScoreColumn.format(lost.getMax()));
    }
    List<ArmResults> winners =
        situations.stream().flatMap(situation -> situation.best().stream()).toList();
    String open = "the arms trade utility for congestion, or the runs cannot tell them apart";
    int count = situations.size();
    String scope =
        count == experiment.cases().size()
            ? "the %s cases".formatted(count)
            : "the %s comparisons, one for each %s,"
                .formatted(
                    count,
                    IntStream.range(0, experiment.axes().size())
                        .filter(axis -> !shape.isTuning(axis))
                        .mapToObj(experiment.axes()::get)
                        .collect(joining(" and ")));
    if (winners.isEmpty()) {
      return "In none of %s is one arm best on both counts: %s. Least utility is lost by %s of them."
          .formatted(scope, open, counted(leaders.stream().map(Verdict::quoted)));
    }
    return "In %s the best on both counts is %s."
            .formatted(scope, counted(winners.stream().map(Verdict::quoted)))
        + (winners.size() < count ? " In the rest, " + open + "." : "");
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

  /** What the sweep shows about the settings of an arm, if it tunes that arm. */
  private static Optional<String> settings(Arm arm, SweepShape shape, List<TradeOff> situations) {
    List<TradeOff> tuned =
        situations.stream()
            .map(each -> each.rivals().stream().filter(cell -> cell.arm().equals(arm)).toList())
            .filter(cells -> cells.size() > 1)
            .map(cells -> new TradeOff(cells, shape::tuningOf))
            .toList();
    if (tuned.isEmpty()) {
      return Optional.empty();
    }
    TradeOff first = tuned.get(0);
    ArmResults leader = first.leastLost();
    Stream<Metric> counts = Stream.of(Metric.UTILITY_GAP, leader.conditions().congestionMetric());
    if (tuned.size() > 1) {
      String start = "Among the settings of " + quoted(leader) + ", ";
      return Optional.of(
          counts.map(metric -> leaders(tuned, metric, shape)).collect(joining("; ", start, ".")));
    }
    return Optional.of(
        first.best().isPresent()
            ? "The best setting of %s is %s, which %s."
                .formatted(quoted(leader), shape.tuningOf(leader), first.standing(leader))
            : counts
                .map(first::least)
                .collect(
                    joining(
                        " ", "No setting of " + quoted(leader) + " is best on both counts. ", "")));
  }

  private static String leaders(List<TradeOff> tuned, Metric metric, SweepShape shape) {
    String count = metric.title().toLowerCase(Locale.ROOT);
    String clear =
        counted(
            tuned.stream()
                .flatMap(each -> each.clearlyLeast(metric).stream())
                .map(shape::tuningOf));
    return clear.isEmpty()
        ? "none has a clear lead in " + count
        : "the clear lead in %s goes to %s of the %s comparisons"
            .formatted(count, clear, tuned.size());
  }

  /** Says so if arms differ in both policy and inference, unless others set the two apart. */
  private static Optional<String> unevenness(TradeOff judged) {
    Map<String, Set<String>> policies = new TreeMap<>();
    judged
        .rivals()
        .forEach(
            cell ->
                policies
                    .computeIfAbsent(
                        name(cell, ServiceKind.INFERENCE), inference -> new TreeSet<>())
                    .add(name(cell, ServiceKind.POLICY)));
    if (new HashSet<>(policies.values()).size() > 1) {
      String pairs =
          policies.entrySet().stream()
              .map(entry -> String.join(", ", entry.getValue()) + " with " + entry.getKey())
              .collect(joining("; "));
      return Optional.of(
          "The arms differ in both policy and inference (%s), so a gap is not the policy's alone. To compare like with like, give all arms one inference: with compare's --inference, or 'inference:' in an experiment file."
              .formatted(pairs));
    }
    ArmResults leader = judged.leastLost();
    return judged
        .challenger()
        .filter(
            rival ->
                Stream.of(ServiceKind.POLICY, ServiceKind.INFERENCE)
                    .noneMatch(kind -> name(rival, kind).equals(name(leader, kind))))
        .map(
            rival ->
                "%s and %s differ in both policy and inference; the other arms show what each does alone."
                    .formatted(quoted(leader), quoted(rival)));
  }

  private static String name(ArmResults cell, ServiceKind kind) {
    return cell.conditions().service(kind).name();
  }

  private static String quoted(ArmResults cell) {
    return "'" + cell.arm().label() + "'";
  }
}
