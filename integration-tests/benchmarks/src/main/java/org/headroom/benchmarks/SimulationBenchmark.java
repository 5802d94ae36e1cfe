package org.headroom.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.ExperimentDesign;
import org.headroom.experiment.ExperimentProtocol;
import org.headroom.experiment.GivenSetting;
import org.headroom.experiment.LinkTracing;
import org.headroom.experiment.ParallelRunner;
import org.headroom.experiment.Results;
import org.headroom.experiment.RunExecutor;
import org.headroom.experiment.RunJournal;

/** The paper's experiment, which is what {@code compare} runs when it is told nothing else. */
final class SimulationBenchmark {
  private SimulationBenchmark() {}

  /** Runs of one policy with its usual inference. */
  static Experiment of(String policy, int runs, long seed) {
    return resolve(
        new ExperimentProtocol("", "", runs, seed, LinkTracing.NONE), Map.of("policy", policy));
  }

  /** One run of two rounds at another size, with every link traced. */
  static Experiment traced(int links, int flows, long seed) {
    return resolve(
        new ExperimentProtocol("", "", 1, seed, LinkTracing.ALL),
        Map.of("policy", "greedy", "links", links, "flows", flows, "steps", 50));
  }

  static Results run(Experiment experiment, int threads) throws InterruptedException {
    ParallelRunner runner =
        new ParallelRunner(new RunExecutor(ClassPathServices.ALL)::execute, threads);
    return experiment.run(runner, RunJournal.NONE, done -> {});
  }

  private static Experiment resolve(ExperimentProtocol protocol, Map<String, Object> settings) {
    List<GivenSetting> arm = new ArrayList<>();
    new TreeMap<>(settings)
        .forEach((key, value) -> arm.add(new GivenSetting(key, value.toString(), "the benchmark")));
    return new ExperimentDesign(protocol, List.of(), List.of(), List.of(arm), Path.of(""))
        .resolve(ClassPathServices.ALL);
  }
}
