package org.headroom.experiment;

import static java.util.stream.Collectors.joining;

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
  private final List<ArmResults> rivals;

  private final ArmResults leader;
  private final Metric congestion;

  TradeOff(List<ArmResults> cells, Function<ArmResults, String> names) {
    this.names = names;
    rivals = ArmResults.ranked(cells, RunStatistic.OVER_RUN, Metric.UTILITY_GAP);
    leader = rivals.get(0);
    congestion = leader.conditions().congestionMetric();
  }

  List<ArmResults> rivals() {
    return rivals;
  }

  ArmResults leastLost() {
    return leader;
  }

  Optional<ArmResults> best() {
    return rivals.size() > 1 && !beatsOptimum() && challenger().isEmpty()
        ? Optional.of(leader)
        : Optional.empty();
  }

  /** Whether a metric is least for one rival by more than chance, and for which. */
  Optional<ArmResults> clearlyLeast(Metric metric) {
    List<ArmResults> order = ArmResults.ranked(rivals, RunStatistic.OVER_RUN, metric);
    boolean clear =
        order.stream()
            .skip(1)
            .allMatch(
                rival -> rival.minus(order.get(0), RunStatistic.OVER_RUN, metric).excludesZero());
    return clear ? Optional.of(order.get(0)) : Optional.empty();
  }

  /** Which of several rivals has the least of a metric, and whether that may be chance. */
  String least(Metric metric) {
    List<ArmResults> order = ArmResults.ranked(rivals, RunStatistic.OVER_RUN, metric);
    ArmResults first = order.get(0);
    String text =
        "%s is least with %s (%s)"
            .formatted(
                metric.title(),
                names.apply(first),
                percent(first.summary(RunStatistic.OVER_RUN, metric)));
    for (ArmResults rival : order.subList(1, order.size())) {
      SampleSummary lead = rival.minus(first, RunStatistic.OVER_RUN, metric);
      if (lead.mean() == 0) {
        return "%s, and the same with %s.".formatted(text, names.apply(rival));
      }
      if (!lead.excludesZero()) {
        String interval =
            lead.runs() < 2
                ? "one run"
                : "95%% interval %s to %s"
                    .formatted(ScoreColumn.format(lead.low()), ScoreColumn.format(lead.high()));
        return "%s, but its lead of %s points over %s may be chance (%s)."
            .formatted(text, ScoreColumn.format(lead.mean()), names.apply(rival), interval);
      }
    }
    return text + ".";
  }

  /** The rivals of other arms that beat this arm at each of its settings. */
  Stream<ArmResults> beating(Arm arm) {
    List<ArmResults> own = rivals.stream().filter(cell -> cell.arm().equals(arm)).toList();
    return rivals.stream()
        .filter(rival -> !own.isEmpty() && own.stream().allMatch(cell -> beats(rival, cell)));
  }

  /** A cell's two counts, to follow its name. */
  String standing(ArmResults cell) {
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
    return challenger()
        .map(this::against)
        .orElseGet(
            () ->
                "%s is best: it %s, and no other does better on either count."
                    .formatted(name, standing(leader)));
  }

  /**
   * Of those that the leader does not beat, the one that congests least; a clear trade comes first.
   */
  Optional<ArmResults> challenger() {
    List<ArmResults> unbeaten =
        rivals.stream().skip(1).filter(rival -> !beats(leader, rival)).toList();
    return leastCongested(
            unbeaten.stream()
                .filter(
                    rival ->
                        excess(rival, congestion).excludesZero()
                            && excess(rival, Metric.UTILITY_GAP).excludesZero()))
        .or(() -> leastCongested(unbeaten.stream()));
  }

  /** Where none is best, the rivals that drop out because another beats them. */
  Optional<String> beaten() {
    String pairs =
        rivals.stream()
            .flatMap(
                loser ->
                    rivals.stream()
                        .filter(rival -> beats(rival, loser))
                        .limit(1)
                        .map(winner -> names.apply(winner) + " beats " + names.apply(loser)))
            .collect(joining("; "));
    return best().isPresent() || pairs.isEmpty()
        ? Optional.empty()
        : Optional.of(pairs + ": no worse on either count, and clearly better on one.");
  }

  private boolean beatsOptimum() {
    return leader.lost().mean() < -LARGEST_GAIN;
  }

  private boolean beats(ArmResults one, ArmResults other) {
    List<SampleSummary> excess =
        Stream.of(Metric.UTILITY_GAP, congestion)
            .map(metric -> other.minus(one, RunStatistic.OVER_RUN, metric))
            .toList();
    return excess.stream().allMatch(each -> each.mean() >= 0)
        && excess.stream().anyMatch(SampleSummary::excludesZero);
  }

  private String against(ArmResults rival) {
    SampleSummary lost = excess(rival, Metric.UTILITY_GAP);
    SampleSummary congested = excess(rival, congestion);
    String first = names.apply(leader);
    String second = names.apply(rival);
    String losses = "%s against %s".formatted(percent(leader.lost()), percent(rival.lost()));
    String flows =
        "%s against %s".formatted(percent(leader.congested()), percent(rival.congested()));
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
    return "These runs cannot tell %s from %s, in utility lost (%s) or in %s (%s); %s."
        .formatted(
            first,
            second,
            losses,
            congestion.title().toLowerCase(Locale.ROOT),
            flows,
            advice(lost, congested));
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

  private SampleSummary excess(ArmResults rival, Metric metric) {
    return rival.minus(leader, RunStatistic.OVER_RUN, metric);
  }

  private String verb() {
    return congestion == Metric.OVERLOADED ? "overloads" : "congests";
  }

  private static Optional<ArmResults> leastCongested(Stream<ArmResults> cells) {
    return cells.min(Comparator.comparingDouble(cell -> cell.congested().mean()));
  }

  private static String percent(SampleSummary summary) {
    return ScoreColumn.format(summary.mean()) + "%";
  }
}
