package org.headroom.experiment;

import org.headroom.common.Digests;
import org.headroom.common.Plurals;

/**
 * What holds for a whole experiment.
 *
 * @param runs how many draws each arm meets in each case
 * @param seed fixes all of them
 */
public record ExperimentProtocol(
    String title, String description, int runs, long seed, LinkTracing trace) {
  /** The paper's number of runs. */
  public static final int RUNS = 10;

  public static final long SEED = 1;

  public static final int MOST_RUNS = 1_000_000;

  public ExperimentProtocol {
    SettingParser.whole("runs", Integer.toString(runs), 1, MOST_RUNS);
  }

  /** Such as "10 runs from seed 1". */
  public String draws() {
    return Plurals.count(runs, "run") + " from seed " + seed;
  }

  /** The seed of a run, which is the same in each case and arm, so that differences are paired. */
  public long seedOf(int run) {
    return Digests.seed(seed, "run " + run);
  }
}
