package org.headroom.benchmarks;

import java.nio.file.Path;
import java.util.List;
import org.headroom.experiment.Design;
import org.headroom.experiment.Experiment;
import org.headroom.experiment.Given;
import org.headroom.experiment.Protocol;
import org.headroom.experiment.Tracing;

/** The paper's experiment, which is what {@code compare} runs when it is told nothing else. */
final class Simulations {
  private Simulations() {}

  /** Runs of one policy with its usual inference. */
  static Experiment of(String policy, int runs, long seed) {
    Protocol protocol = new Protocol("", "", runs, seed, Tracing.NONE);
    List<Given> arm = List.of(new Given("policy", policy, "the benchmark"));
    return new Design(protocol, List.of(), List.of(), List.of(arm), Path.of(""))
        .resolve(Services.ALL);
  }
}
