package org.headroom.experiment;

import static org.headroom.experiment.ScoreColumn.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.headroom.simulation.ConditionMix;
import org.headroom.simulation.Metric;

/**
 * How an arm did in one run under the condition {@code drawn}.
 *
 * @param run its number, which {@code --first-run} takes
 * @param troubles the settings that it drew
 * @param lost the utility lost, in percent
 * @param overloaded the flows overloaded, in percent
 */
public record DrawnWorld(
    int run,
    long seed,
    Map<String, String> troubles,
    double lost,
    double overloaded,
    boolean failed) {
  public static final List<String> HEADER = List.of("Arm", "Run", "Troubles", "Lost", "Overloaded");

  private static final int MOST_LOST = 15;
  private static final int MOST_OVERLOADED = 25;
  private static final int WORST_SHOWN = 5;

  /** The worlds of a cell, the worst first; none unless they were drawn. */
  public static List<DrawnWorld> of(Experiment experiment, ArmResults cell) {
    List<DrawnWorld> worlds = new ArrayList<>();
    RunConditions conditions = cell.conditions();
    if (!conditions.isDrawn()) {
      return worlds;
    }
    ConditionMix mix = conditions.parsedMix().orElseThrow();
    ServiceChoice simulator = conditions.service(ServiceKind.SIMULATOR);
    double[] lost = cell.values(RunStatistic.OVER_RUN, Metric.UTILITY_GAP);
    double[] over = cell.values(RunStatistic.OVER_RUN, Metric.OVERLOADED);
    for (int i = 0; i < lost.length; i++) {
      RunSpec spec = experiment.spec(cell.caseIndex(), cell.armIndex(), i);
      Map<String, String> troubles = mix.troubles(spec.seed(), simulator);
      boolean failed = severity(lost[i], over[i]) > 1;
      worlds.add(new DrawnWorld(spec.run(), spec.seed(), troubles, lost[i], over[i], failed));
    }
    worlds.sort(Comparator.comparingDouble(world -> -severity(world.lost, world.overloaded)));
    return worlds;
  }

  /** The share of a cell's worlds that fail, in percent; NaN unless they were drawn. */
  static double failing(Experiment experiment, ArmResults cell) {
    Stream<DrawnWorld> worlds = of(experiment, cell).stream();
    return worlds.mapToDouble(world -> world.failed ? 100 : 0).average().orElse(Double.NaN);
  }

  /** The worst few worlds of each cell, as rows under {@link #HEADER}. */
  public static List<List<String>> worst(Results results) {
    Experiment experiment = results.experiment();
    List<List<String>> rows = new ArrayList<>();
    for (ArmResults cell : results.cells()) {
      String where = experiment.caseName(cell.caseIndex());
      String arm = cell.arm().label() + (where.isEmpty() ? "" : ", " + where);
      of(experiment, cell).stream().limit(WORST_SHOWN).forEach(world -> rows.add(world.row(arm)));
    }
    return rows;
  }

  /** How to read those rows. */
  public static String caption(ExperimentProtocol protocol) {
    return ("The worst worlds. One fails above %s%% lost or %s%% overloaded. "
            + "Repeat one alone with compare's --seed %s --first-run RUN --runs 1.")
        .formatted(MOST_LOST, MOST_OVERLOADED, protocol.seed());
  }

  private List<String> row(String arm) {
    StringJoiner named = new StringJoiner(", ").setEmptyValue("none");
    troubles.entrySet().forEach(trouble -> named.add(trouble.toString()));
    return List.of(arm, Integer.toString(run), named.toString(), format(lost), format(overloaded));
  }

  private static double severity(double lost, double overloaded) {
    return Math.max(lost / MOST_LOST, overloaded / MOST_OVERLOADED);
  }
}
