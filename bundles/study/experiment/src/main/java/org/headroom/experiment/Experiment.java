package org.headroom.experiment;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Arms to compare in some cases, with every setting resolved and checked.
 *
 * @param axes the names of what the cases vary
 * @param cases for each, its label on each axis; one empty case if nothing varies
 * @param cells the conditions of each arm in the first case, then in the second, and so on
 */
public record Experiment(
    ExperimentProtocol protocol,
    List<String> axes,
    List<List<String>> cases,
    List<Arm> arms,
    List<RunConditions> cells) {
  public RunConditions conditions(int caseIndex, int arm) {
    return cells.get(caseIndex * arms.size() + arm);
  }

  /** A case in words, such as {@code spread 0.1, links 24}. */
  public String caseName(int caseIndex) {
    return caseName(caseIndex, axis -> true);
  }

  public String caseName(int caseIndex, IntPredicate shown) {
    return IntStream.range(0, axes.size())
        .filter(shown)
        .mapToObj(axis -> axes.get(axis) + " " + cases.get(caseIndex).get(axis))
        .collect(joining(", "));
  }

  /** The values that some cases have on an axis. */
  public List<String> labels(int axis, List<Integer> some) {
    return some.stream().map(i -> cases.get(i).get(axis)).distinct().toList();
  }

  /** The cases in groups that differ only on these axes. */
  public List<List<Integer>> casesAlong(Collection<Integer> varying) {
    Map<List<String>, List<Integer>> groups = new LinkedHashMap<>();
    for (int i = 0; i < cases.size(); i++) {
      List<String> others = new ArrayList<>(cases.get(i));
      varying.stream().filter(axis -> axis < axes.size()).forEach(axis -> others.set(axis, ""));
      groups.computeIfAbsent(others, key -> new ArrayList<>()).add(i);
    }
    return List.copyOf(groups.values());
  }

  /** Whether the cells differ in something. */
  boolean varies(Function<RunConditions, ?> aspect) {
    return cells.stream().map(aspect).distinct().count() > 1;
  }

  /** How many runs there are in all. */
  public int size() {
    return cells.size() * protocol.runs();
  }

  /**
   * The position of a run among all. The first run of every cell comes first, so that a fault shows
   * early and the time left is judged from a fair sample.
   */
  public int index(int caseIndex, int arm, int run) {
    return (run * cases.size() + caseIndex) * arms.size() + arm;
  }

  public RunSpec spec(int index) {
    int run = index / cells.size();
    RunConditions cell = cells.get(index % cells.size());
    int number = cell.whole(RunSetting.FIRST_RUN) + run;
    return new RunSpec(cell, protocol.seedOf(number), number, protocol.trace().covers(run));
  }

  public RunSpec spec(int caseIndex, int arm, int run) {
    return spec(index(caseIndex, arm, run));
  }

  /**
   * The runs that must be done, by their positions. Cells with equal settings share theirs, such as
   * a baseline in the cases of an axis that does not touch it.
   */
  public int[] distinctRuns() {
    return originals().distinct().toArray();
  }

  /**
   * Does the runs that a journal lacks.
   *
   * @param progress is told how many of the {@link #distinctRuns} are done: at the start, and after
   *     each
   */
  public Results run(ParallelRunner runner, RunJournal journal, IntConsumer progress)
      throws InterruptedException {
    Map<Integer, RunResult> results = new HashMap<>(journal.earlier());
    results.keySet().retainAll(originals().boxed().collect(toSet()));
    progress.accept(results.size());
    runner.forEach(
        originals().distinct().filter(index -> !results.containsKey(index)).toArray(),
        index -> {
          RunResult result = runner.execute().apply(spec(index));
          journal.add(index, result);
          synchronized (results) {
            results.put(index, result);
            progress.accept(results.size());
          }
        });
    return new Results(this, originals().mapToObj(results::get).toList(), Frontier.NONE);
  }

  /** For each run, the position of the first that has the same settings and seed. */
  private IntStream originals() {
    Map<Map<String, String>, Integer> first = new HashMap<>();
    int[] cell = new int[cells.size()];
    Arrays.setAll(cell, i -> first.computeIfAbsent(cells.get(i).settings(), settings -> i));
    return IntStream.range(0, size()).map(i -> i - i % cell.length + cell[i % cell.length]);
  }
}
