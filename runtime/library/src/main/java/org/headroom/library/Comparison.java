package org.headroom.library;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.headroom.api.BadInputException;
import org.headroom.api.Values;
import org.headroom.common.Spelling;
import org.headroom.experiment.ArmResults;
import org.headroom.experiment.Results;
import org.headroom.experiment.RunStatistic;
import org.headroom.experiment.ScoreColumn;
import org.headroom.experiment.Verdict;
import org.headroom.simulation.Measure;

/**
 * How some policies did on the same simulated networks. It is immutable.
 *
 * <p>A policy is named as it was given to {@link Headroom#compare}. A metric is named as in the CSV
 * files, and is in percent. These three are the usual ones, and lower is better in each:
 *
 * <ul>
 *   <li>{@code utilityGap}: how far the delivered rates fall short of the optimum;
 *   <li>{@code exposed}: the share of flows that cross a congested link;
 *   <li>{@code overloaded}: the share that cross an overloaded one, which counts under {@code
 *       conditions}.
 * </ul>
 *
 * <p>A number that a service {@linkplain org.headroom.api.service.Context#record(String, double)
 * records} is a metric too, with a name such as {@code recorded.policy.margin}. It is NaN where it
 * was not recorded. An unknown policy or metric throws {@link BadInputException}.
 */
public final class Comparison {

  private final Results results;
  private final List<ArmResults> arms;

  Comparison(Results results) {
    this.results = results;
    arms = results.cells();
  }

  /** The policies, in the order in which they were given. */
  public List<String> policies() {
    return arms.stream().map(cell -> cell.arm().policy()).toList();
  }

  /** A metric's mean over the scored rounds of a run, and then over the runs. */
  public double mean(String policy, String metric) {
    return arm(policy).summary(RunStatistic.OVER_RUN, measure(metric)).mean();
  }

  /**
   * A metric in each round, with one series for each run. Runs with the same number met the same
   * network, capacities and random feedback, whatever the policy.
   */
  public List<Values> series(String policy, String metric) {
    Measure measure = measure(metric);
    return arm(policy).runs().stream()
        .map(run -> Values.tabulate(run.roundCount(), round -> run.get(measure, round)))
        .toList();
  }

  /**
   * The policy that is best in both utility and congestion. It is empty if the policies trade one
   * for the other, or if the runs cannot tell them apart.
   */
  public Optional<String> best() {
    String label = Verdict.of(results).best();
    return arms.stream()
        .filter(cell -> cell.arm().label().equals(label))
        .map(cell -> cell.arm().policy())
        .findFirst();
  }

  /** What {@code headroom compare --json} prints, with deviations and paired differences. */
  public String toJson() {
    return results.toJson();
  }

  /** A line for each policy and the verdict, for people to read. The wording may change. */
  @Override
  public String toString() {
    List<String> lines = new ArrayList<>();
    for (ArmResults cell : arms) {
      lines.add(
          "%s: utility lost %s%%, %s %s%%"
              .formatted(
                  cell.arm().label(),
                  ScoreColumn.format(cell.lost().mean()),
                  cell.conditions().congestionMetric().title().toLowerCase(Locale.ROOT),
                  ScoreColumn.format(cell.congested().mean())));
    }
    Verdict verdict = Verdict.of(results);
    lines.add(verdict.text());
    lines.addAll(verdict.notes());
    return String.join("\n", lines);
  }

  private ArmResults arm(String policy) {
    return arms.get(indexIn(policies(), policy, "policy"));
  }

  /** The position among the metrics and then the recorded numbers. */
  private Measure measure(String name) {
    List<Measure> all = ArmResults.measures(arms);
    return all.get(indexIn(all.stream().map(Measure::toString).toList(), name, "metric"));
  }

  private static int indexIn(List<String> names, String name, String what) {
    int index = names.indexOf(name);
    if (index < 0) {
      throw new BadInputException(
          "the comparison has no %s '%s'; %s".formatted(what, name, Spelling.advice(name, names)));
    }
    return index;
  }
}
