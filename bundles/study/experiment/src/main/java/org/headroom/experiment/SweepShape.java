package org.headroom.experiment;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which axes of an experiment change which arms. */
public final class SweepShape {
  /** Stands for an axis's value in a row that is the same for all its values. */
  public static final String ANY = "any";

  private final Results results;
  private final Experiment experiment;

  /** For each arm, the axes along which its settings change. */
  private final List<List<Integer>> touching = new ArrayList<>();

  /** The axes that change only the controller, such as a policy's setting, and so make rivals. */
  private final Set<Integer> tuning = new HashSet<>();

  public SweepShape(Results results) {
    this.results = results;
    experiment = results.experiment();
    Set<Integer> ofTruth = new HashSet<>();
    for (int arm = 0; arm < experiment.arms().size(); arm++) {
      touching.add(changing(arm, RunConditions::settings));
      ofTruth.addAll(changing(arm, RunConditions::truthSettings));
    }
    touching.forEach(tuning::addAll);
    tuning.removeAll(ofTruth);
  }

  /** The axes along which an arm's settings change. */
  public List<Integer> touching(int arm) {
    return touching.get(arm);
  }

  /** The cells in groups that meet the same networks. Each has an arm without tuning once. */
  public List<List<ArmResults>> rivals() {
    List<List<ArmResults>> groups = new ArrayList<>();
    for (List<Integer> cases : experiment.casesAlong(tuning)) {
      Map<List<?>, ArmResults> distinct = new LinkedHashMap<>();
      cases.stream()
          .flatMap(i -> results.cells(i).stream())
          .forEach(cell -> distinct.putIfAbsent(List.of(cell.arm(), labels(cell)), cell));
      groups.add(List.copyOf(distinct.values()));
    }
    return groups;
  }

  /** The rows of a table: all {@link #rivals}, group by group. */
  public List<ArmResults> rows() {
    return rivals().stream().flatMap(List::stream).toList();
  }

  /** A cell's value on each axis. */
  public List<String> labels(ArmResults cell) {
    List<String> own = experiment.cases().get(cell.caseIndex());
    return axes()
        .mapToObj(axis -> !tuning.contains(axis) || tunes(axis, cell) ? own.get(axis) : ANY)
        .toList();
  }

  /** A cell's values on the tuning axes that touch it, such as {@code policy.risk 0.03}. */
  String tuningOf(ArmResults cell) {
    return experiment.caseName(cell.caseIndex(), axis -> tunes(axis, cell));
  }

  /** A sentence on how the cases make the groups of {@link #rivals}. */
  String scope() {
    int cases = experiment.cases().size();
    Stream<String> others =
        axes().filter(axis -> !tuning.contains(axis)).mapToObj(experiment.axes()::get);
    return tuning.isEmpty()
        ? "The arms are compared in " + cases + " cases."
        : "The %s cases make %s comparisons, one for each value of %s."
            .formatted(
                cases, experiment.casesAlong(tuning).size(), others.collect(joining(" and ")));
  }

  private boolean tunes(int axis, ArmResults cell) {
    return tuning.contains(axis) && touching(cell.armIndex()).contains(axis);
  }

  private List<Integer> changing(int arm, Function<RunConditions, Map<String, String>> settings) {
    Function<Integer, ?> inCase = i -> settings.apply(experiment.conditions(i, arm));
    Predicate<List<Integer>> differ = cases -> cases.stream().map(inCase).distinct().count() > 1;
    IntPredicate changes = axis -> experiment.casesAlong(Set.of(axis)).stream().anyMatch(differ);
    return axes().filter(changes).boxed().toList();
  }

  private IntStream axes() {
    return IntStream.range(0, experiment.axes().size());
  }
}
