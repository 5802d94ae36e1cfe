package org.headroom.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A finished experiment.
 *
 * @param runs in the order of {@link Experiment#index}
 * @param informed the frontier of a controller that knows the capacities; it may be empty
 */
public record Results(Experiment experiment, List<RunResult> runs, Frontier informed) {
  public Results with(Frontier measured) {
    return new Results(experiment, runs, measured);
  }

  /**
   * The part of an arm's loss that is a safety margin: what a controller that knows the capacities
   * gives up to congest no more flows. The rest is the cost of learning. It needs a frontier.
   */
  public double safetyMargin(ArmResults cell) {
    return Math.max(0, Math.min(cell.lost().mean(), informed.lostAt(cell.congested().mean())));
  }

  public double learningCost(ArmResults cell) {
    return cell.lost().mean() - safetyMargin(cell);
  }

  /** Each arm's runs in one case. */
  public List<ArmResults> cells(int caseIndex) {
    return IntStream.range(0, experiment.arms().size())
        .mapToObj(arm -> cell(caseIndex, arm))
        .toList();
  }

  /** All cells, case by case. */
  public List<ArmResults> cells() {
    return IntStream.range(0, experiment.cases().size())
        .mapToObj(this::cells)
        .flatMap(List::stream)
        .toList();
  }

  public ArmResults cell(int caseIndex, int arm) {
    List<RunResult> own =
        IntStream.range(0, experiment.protocol().runs())
            .mapToObj(run -> runs.get(experiment.index(caseIndex, arm, run)))
            .toList();
    return new ArmResults(
        caseIndex, arm, experiment.arms().get(arm), experiment.conditions(caseIndex, arm), own);
  }

  /** The means, deviations and paired differences, as {@code --json} prints them. */
  public String toJson() {
    return new String(SummaryJson.of(this), UTF_8);
  }
}
