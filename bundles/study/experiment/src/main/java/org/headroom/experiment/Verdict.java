package org.headroom.experiment;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.registry.ServiceKind;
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
  private static final int MOST_SETTINGS_NAMED = 12;

  public static Verdict of(Results results) {
    if (results.experiment().cases().size() == 1) {
      return of(results.cells());
    }
    SweepShape shape = new SweepShape(results.experiment());
    List<TradeOff> situations =
        shape.rivals(results).stream().map(cells -> new TradeOff(cells, shape::name)).toList();
    List<String> notes =
        new ArrayList<>(
            situations.stream()
                .flatMap(situation -> bestSettings(results, shape, situation))
                .limit(MOST_SETTINGS_NAMED)
                .toList());
    unevenness(situations.get(0)).ifPresent(notes::add);
    List<Optional<String>> winners =
        situations.stream()
            .map(situation -> situation.best().map(cell -> cell.arm().label()))
            .distinct()
            .toList();
    return new Verdict(
        winners.size() == 1 ? winners.get(0).orElse(null) : null,
        situations.size() == 1 ? situations.get(0).text() : tally(situations),
        notes);
  }

  /** For the arms of one case. */
  public static Verdict of(List<ArmResults> cells) {
    TradeOff judged = new TradeOff(cells, Verdict::quoted);
    return new Verdict(
        judged.best().map(cell -> cell.arm().label()).orElse(null),
        judged.text(),
        Stream.of(judged.beaten(), unevenness(judged)).flatMap(Optional::stream).toList());
  }

  private static String tally(List<TradeOff> situations) {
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
    if (winners.isEmpty()) {
      return "In none of the %s cases is one arm best on both counts: %s. Least utility is lost by %s."
          .formatted(situations.size(), open, counted(leaders));
    }
    return "Of %s cases, the best on both counts is %s."
            .formatted(situations.size(), counted(winners))
        + (winners.size() < situations.size() ? " In the rest, " + open + "." : "");
  }

  private static String counted(List<ArmResults> cells) {
    return cells.stream()
        .collect(Collectors.groupingBy(Verdict::quoted, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
        .map(entry -> entry.getKey() + " in " + entry.getValue())
        .collect(joining(", "));
  }

  /** A sentence for each arm that the sweep tunes. */
  private static Stream<String> bestSettings(
      Results results, SweepShape shape, TradeOff situation) {
    return results.experiment().arms().stream()
        .map(arm -> situation.rivals().stream().filter(cell -> cell.arm().equals(arm)).toList())
        .filter(cells -> cells.size() > 1)
        .map(
            cells -> {
              TradeOff settings = new TradeOff(cells, shape::name);
              ArmResults leastLost = settings.leastLost();
              ArmResults leastCongested = settings.leastCongested();
              String where =
                  shape.situationOf(leastLost).isEmpty()
                      ? ""
                      : " at " + shape.situationOf(leastLost);
              Function<ArmResults, String> told =
                  cell -> shape.tuningOf(cell) + ", which " + settings.standing(cell);
              String start = "The best setting of " + quoted(leastLost) + where;
              return leastLost.caseIndex() == leastCongested.caseIndex()
                  ? start
                      + " is "
                      + told.apply(leastLost)
                      + (settings.best().isPresent() ? "." : "; its lead may be chance.")
                  : start
                      + " for utility is "
                      + told.apply(leastLost)
                      + ". For congestion it is "
                      + told.apply(leastCongested)
                      + ".";
            });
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
          "The arms differ in both policy and inference (%s), so a gap is not the policy's alone. To compare like with like, give all one inference, as with --inference default."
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
