package org.headroom.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.headroom.experiment.Design;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.Given;
import org.headroom.experiment.Journal;
import org.headroom.experiment.Protocol;
import org.headroom.experiment.Results;
import org.headroom.experiment.Runner;
import org.headroom.experiment.Runs;
import org.headroom.experiment.Tracing;

/** The paper's experiment, which is what {@code compare} runs when it is told nothing else. */
final class Simulations {
  private Simulations() {}

  /** Runs of one policy with its usual inference. */
  static Experiment of(String policy, int runs, long seed) {
    return resolve(new Protocol("", "", runs, seed, Tracing.NONE), Map.of("policy", policy));
  }

  /** One run of two rounds at another size, with every link traced. */
  static Experiment traced(int links, int flows, long seed) {
    return resolve(
        new Protocol("", "", 1, seed, Tracing.ALL),
        Map.of("policy", "greedy", "links", links, "flows", flows, "steps", 50));
  }

  static Results run(Experiment experiment, int threads) throws InterruptedException {
    Runner runner = new Runner(new Runs(Services.ALL)::execute, threads);
    return experiment.run(runner, Journal.NONE, done -> {});
  }

  private static Experiment resolve(Protocol protocol, Map<String, Object> settings) {
    List<Given> arm = new ArrayList<>();
    new TreeMap<>(settings)
        .forEach((key, value) -> arm.add(new Given(key, value.toString(), "the benchmark")));
    return new Design(protocol, List.of(), List.of(), List.of(arm), Path.of(""))
        .resolve(Services.ALL);
  }
}
