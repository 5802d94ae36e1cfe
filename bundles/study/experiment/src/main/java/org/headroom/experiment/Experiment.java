package org.headroom.experiment;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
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
    return IntStream.range(0, axes.size())
        .mapToObj(axis -> axes.get(axis) + " " + cases.get(caseIndex).get(axis))
        .collect(joining(", "));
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
    return new RunSpec(
        cells.get(index % cells.size()), protocol.seedOf(run), run, protocol.trace().covers(run));
  }

  /**
   * Does the runs that a journal lacks.
   *
   * @param progress is told how many runs are done: at the start, and after each
   */
  public Results run(ParallelRunner runner, RunJournal journal, IntConsumer progress)
      throws InterruptedException {
    Map<Integer, RunResult> results = new HashMap<>(journal.earlier());
    int[] missing =
        IntStream.range(0, size()).filter(index -> !results.containsKey(index)).toArray();
    progress.accept(results.size());
    runner.run(
        Arrays.stream(missing).mapToObj(this::spec).toList(),
        (result, position) -> {
          journal.add(missing[position], result);
          synchronized (results) {
            results.put(missing[position], result);
            progress.accept(results.size());
          }
        });
    return new Results(
        this,
        IntStream.range(0, size()).mapToObj(index -> requireNonNull(results.get(index))).toList());
  }
}
