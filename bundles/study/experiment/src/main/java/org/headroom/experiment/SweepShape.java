package org.headroom.experiment;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Which axes of an experiment change which arms. */
public final class SweepShape {
  /** Stands for an axis's value in a row that is the same for all its values. */
  public static final String ANY = "any";

  private final Experiment experiment;

  /** For each arm, the axes along which its settings change. */
  private final List<List<Integer>> touching;

  /** The axes that change only the controller, such as a policy's setting, and so make rivals. */
  private final List<Integer> tuning;

  public SweepShape(Experiment experiment) {
    this.experiment = experiment;
    touching =
        arms()
            .mapToObj(
                arm ->
                    axes()
                        .filter(axis -> changes(axis, arm, RunConditions::settings))
                        .boxed()
                        .toList())
            .toList();
    tuning =
        axes()
            .filter(
                axis ->
                    touching.stream().anyMatch(changing -> changing.contains(axis))
                        && arms()
                            .noneMatch(arm -> changes(axis, arm, RunConditions::truthSettings)))
            .boxed()
            .toList();
  }

  /** The axes along which an arm's settings change. */
  public List<Integer> touching(int arm) {
    return touching.get(arm);
  }

  private boolean isTuning(int axis) {
    return tuning.contains(axis);
  }

  /** The cases in groups that differ only on these axes. */
  public List<List<Integer>> casesAlong(List<Integer> varying) {
    return List.copyOf(
        IntStream.range(0, experiment.cases().size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    i ->
                        axes()
                            .filter(axis -> !varying.contains(axis))
                            .mapToObj(experiment.cases().get(i)::get)
                            .toList(),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values());
  }

  /**
   * The cells in groups that meet the same networks. An arm that no tuning touches is in each once.
   */
  public List<List<ArmResults>> rivals(Results results) {
    return casesAlong(tuning).stream()
        .map(
            cases ->
                cases.stream()
                    .flatMap(i -> results.cells(i).stream())
                    .filter(cell -> !repeats(cell))
                    .toList())
        .toList();
  }

  /** A cell's value on each axis. */
  public List<String> labels(ArmResults cell) {
    return axes().mapToObj(axis -> ignores(cell, axis) ? ANY : label(cell, axis)).toList();
  }

  /** A cell's values on the tuning axes that touch it, such as {@code policy.risk 0.03}. */
  String tuningOf(ArmResults cell) {
    return experiment.caseName(cell.caseIndex(), axis -> isTuning(axis) && !ignores(cell, axis));
  }

  /** A sentence on how the cases make the groups of {@link #rivals}. */
  String scope() {
    int cases = experiment.cases().size();
    String others =
        axes()
            .filter(axis -> !isTuning(axis))
            .mapToObj(experiment.axes()::get)
            .collect(joining(" and "));
    return tuning.isEmpty()
        ? "The arms are compared in " + cases + " cases."
        : "The %s cases make %s comparisons, one for each value of %s."
            .formatted(cases, casesAlong(tuning).size(), others);
  }

  private boolean repeats(ArmResults cell) {
    return axes()
        .anyMatch(
            axis ->
                ignores(cell, axis)
                    && !label(cell, axis).equals(experiment.cases().get(0).get(axis)));
  }

  private boolean ignores(ArmResults cell, int axis) {
    return isTuning(axis) && !touching(experiment.arms().indexOf(cell.arm())).contains(axis);
  }

  private String label(ArmResults cell, int axis) {
    return experiment.cases().get(cell.caseIndex()).get(axis);
  }

  private boolean changes(
      int axis, int arm, Function<RunConditions, Map<String, String>> settings) {
    return casesAlong(List.of(axis)).stream()
        .anyMatch(
            cases ->
                cases.stream()
                        .map(i -> settings.apply(experiment.conditions(i, arm)))
                        .distinct()
                        .count()
                    > 1);
  }

  private IntStream axes() {
    return IntStream.range(0, experiment.axes().size());
  }

  private IntStream arms() {
    return IntStream.range(0, experiment.arms().size());
  }
}
