package org.headroom.experiment;

import java.util.Map;

/** Keeps the runs of an experiment as they end, by {@link Experiment#index}. */
public interface RunJournal {
  /** Keeps nothing. */
  RunJournal NONE = (index, result) -> {};

  /** The runs that an earlier process finished. */
  default Map<Integer, RunResult> earlier() {
    return Map.of();
  }

  /** Any thread may call it. */
  void add(int index, RunResult result);
}
