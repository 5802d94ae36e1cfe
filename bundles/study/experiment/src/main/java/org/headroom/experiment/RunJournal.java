package org.headroom.experiment;

import java.util.Map;

/** Keeps the runs of an experiment as they end, by {@link Experiment#index}. */
public interface RunJournal {
  /** Keeps nothing. */
  RunJournal NONE =
      new RunJournal() {
        @Override
        public Map<Integer, RunResult> earlier() {
          return Map.of();
        }

        @Override
        public void add(int index, RunResult result) {}
      };

  /** The runs that an earlier process finished. */
  Map<Integer, RunResult> earlier();

  /** Any thread may call it. */
  void add(int index, RunResult result);
}
