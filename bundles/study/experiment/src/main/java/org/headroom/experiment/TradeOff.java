package org.headroom.experiment;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.headroom.common.Plurals;
import org.headroom.simulation.Metric;

/**
 * Judges rivals on two counts, utility lost and flows congested. Either is easy alone, so one is
 * the best only if it is no worse than any other on both, and better on one by more than chance.
 */
final class TradeOff {
  /** A difference that needs more runs than this to show is too small to matter. */
  private static final int MOST_RUNS_ADVISED = 10_000;

  /** In percent. A solver's tolerance, or a rounding to a few rates, explains less. */
  private static final double LARGEST_GAIN = 1;

  private final Function<ArmResults, String> names;

  /** From the least utility lost. References do not compete, unless there is no other arm. */
  final List<ArmResults> rivals;

  final ArmResults leader;
  final Metric congestion;

  TradeOff(List<ArmResults> cells, Function<ArmResults, String> names) {
    this.names = names;
    rivals = ArmResults.ranked(cells, Metric.UTILITY_GAP);
    leader = rivals.get(0);
    congestion = leader.conditions().congestionMetric();
  }

  Optional<ArmResults> best() {
    boolean clear = rivals.size() > 1 && !beatsOptimum() && challenger().isEmpty();
    return clear ? Optional.of(leader) : Optional.empty();
  }

  /** The cells of one arm, if it has several settings, under other names. */
  Stream<TradeOff> among(Arm arm, Function<ArmResults, String> settings) {
    List<ArmResults> own = cells(arm);
    return own.size() > 1 ? Stream.of(new TradeOff(own, settings)) : Stream.empty();
  }

  /** The rival for which a metric is least, if it is by more than chance. */
  Optional<ArmResults> clearlyLeast(Metric metric) {
    ArmResults first = ArmResults.ranked(rivals, metric).get(0);
    return closeTo(first, metric).isEmpty() ? Optional.of(first) : Optional.empty();
  }

  /** The end of a sentence: which rival has the least of a metric, and if that may be chance. */
  String least(Metric metric) {
    ArmResults first = ArmResults.ranked(rivals, metric).get(0);
    String end =
        closeTo(first, metric).map(rival -> chance(rival, rival.minus(first, metric))).orElse(".");
    return "%s (%s)%s".formatted(names.apply(first), percent(first.summary(metric)), end);
  }

  private String chance(ArmResults rival, SampleSummary lead) {
    if (lead.mean() == 0) {
      return ", and the same with " + names.apply(rival) + ".";
    }
    String range = ScoreColumn.format(lead.low()) + " to " + ScoreColumn.format(lead.high());
    String interval = lead.runs() < 2 ? "one run" : "95% interval " + range;
    return ", but its lead of %s points over %s may be chance (%s)."
        .formatted(ScoreColumn.format(lead.mean()), names.apply(rival), interval);
  }

  /** The best of the other rivals that the runs cannot tell from the first. */
  private Optional<ArmResults> closeTo(ArmResults first, Metric metric) {
    return ArmResults.ranked(rivals, metric).stream()
        .skip(1)
        .filter(rival -> !rival.minus(first, metric).excludesZero())
        .findFirst();
  }

  private List<ArmResults> cells(Arm arm) {
    return rivals.stream().filter(cell -> cell.arm().equals(arm)).toList();
  }

  /** What these settings of one arm show, in a sentence. */
  String asSettingsOf(String arm) {
    if (best().isPresent()) {
      return "The best setting of %s is %s, which %s."
          .formatted(arm, names.apply(leader), standing(leader));
    }
    return "No setting of %s is best on both counts. Utility lost is least with %s %s are fewest with %s"
        .formatted(arm, least(Metric.UTILITY_GAP), congestion.title(), least(congestion));
  }

  /** The rivals of other arms that beat this arm at each of its settings. */
  Stream<ArmResults> beating(Arm arm) {
    List<ArmResults> own = cells(arm);
    return rivals.stream()
        .filter(rival -> !own.isEmpty() && own.stream().allMatch(cell -> beats(rival, cell)));
  }

  /** A cell's two counts, to follow its name. */
  private String standing(ArmResults cell) {
    return "loses %s of the utility and %s %s of flows"
        .formatted(percent(cell.lost()), verb(), percent(cell.congested()));
  }

  String text() {
    String name = names.apply(leader);
    if (beatsOptimum()) {
      return "No arm can be named best: %s gains %s%% on the optimum, so that optimum is for another utility than the one measured. Give its solver an objective."
          .formatted(name, ScoreColumn.format(-leader.lost().mean()));
    }
    if (rivals.size() == 1) {
      return name + " " + standing(leader) + ".";
    }
    if (leader.runs().size() == 1) {
      return "%s %s, but one run cannot tell it from the others. Try %s runs."
          .formatted(name, standing(leader), ExperimentProtocol.RUNS);
    }
    String best = "%s is best: it %s, and no other does better on either count.";
    return challenger().map(this::against).orElse(best.formatted(name, standing(leader)));
  }

  /** Of those that the leader does not beat, the one that congests least; clear trades first. */
  Optional<ArmResults> challenger() {
    List<ArmResults> unbeaten =
        rivals.stream().skip(1).filter(rival -> !beats(leader, rival)).toList();
    Comparator<ArmResults> order = Comparator.comparing(rival -> !isClearTrade(rival));
    return unbeaten.stream().min(order.thenComparingDouble(rival -> rival.congested().mean()));
  }

  private boolean isClearTrade(ArmResults rival) {
    return rival.minus(leader, congestion).excludesZero()
        && rival.minus(leader, Metric.UTILITY_GAP).excludesZero();
  }

  private boolean beatsOptimum() {
    return leader.lost().mean() < -LARGEST_GAIN;
  }

  private boolean beats(ArmResults one, ArmResults other) {
    List<SampleSummary> excess =
        List.of(other.minus(one, Metric.UTILITY_GAP), other.minus(one, congestion));
    return excess.stream().allMatch(each -> each.mean() >= 0)
        && excess.stream().anyMatch(SampleSummary::excludesZero);
  }

  private String against(ArmResults rival) {
    SampleSummary lost = rival.minus(leader, Metric.UTILITY_GAP);
    SampleSummary congested = rival.minus(leader, congestion);
    String first = names.apply(leader);
    String second = names.apply(rival);
    String losses = percent(leader.lost()) + " against " + percent(rival.lost());
    String flows = percent(leader.congested()) + " against " + percent(rival.congested());
    if (lost.excludesZero() && congested.excludesZero()) {
      return "None is best on both counts. %s loses less utility than %s (%s), but %s more flows (%s)."
          .formatted(first, second, losses, verb(), flows);
    }
    if (lost.excludesZero()) {
      return "%s loses less utility than %s (%s). These runs cannot tell whether it %s more flows (%s); %s."
          .formatted(first, second, losses, verb(), flows, advice(congested));
    }
    if (congested.excludesZero()) {
      return "%s %s more flows than %s (%s). These runs cannot tell whether it loses less utility (%s); %s."
          .formatted(first, verb(), second, flows, losses, advice(lost));
    }
    String count = congestion.title().toLowerCase(Locale.ROOT);
    return "These runs cannot tell %s from %s, in utility lost (%s) or in %s (%s); %s."
        .formatted(first, second, losses, count, flows, advice(lost, congested));
  }

  private static String advice(SampleSummary... differences) {
    long runs =
        Stream.of(differences)
            .filter(difference -> difference.mean() != 0)
            .mapToLong(SampleSummary::runsNeeded)
            .min()
            .orElse(Long.MAX_VALUE);
    return runs > MOST_RUNS_ADVISED
        ? "any difference is too small to matter"
        : "if the difference is real, about " + Plurals.count(runs, "run") + " would show it";
  }

  private String verb() {
    return congestion == Metric.OVERLOADED ? "overloads" : "congests";
  }

  private static String percent(SampleSummary summary) {
    return ScoreColumn.format(summary.mean()) + "%";
  }
}
