package org.headroom.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.headroom.topology.NetworkFile;
import picocli.CommandLine.Option;

/** What the user provides: the peers, and the public topologies. Rows that lack theirs say so. */
final class BenchmarkInputs {
  @Option(
      names = "--scipy",
      paramLabel = "COMMAND",
      description =
          "The L-BFGS-B peer. It is given a network file, and prints JSON with \"seconds\" and \"overload\".")
  String scipy = "";

  @Option(
      names = "--cvxopt",
      paramLabel = "COMMAND",
      description = "The interior-point peer, likewise.")
  String cvxopt = "";

  @Option(
      names = "--topologies",
      paramLabel = "DIR",
      description =
          "Holds repetita/rf1239_real_hard.graph with its demands, and zoo-graphml/Kdl.graphml.")
  String topologies = "";

  @Option(names = "--seed", description = "Of the generated networks. Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  /** What a solve took, and the largest share by which it left a link overfull. */
  record Result(double seconds, double overload) {
    static Result of(List<String> command) throws IOException, InterruptedException {
      Map<String, Double> numbers = Processes.numbers(command);
      return new Result(
          numbers.getOrDefault("seconds", Double.NaN),
          numbers.getOrDefault("overload", Double.NaN));
    }
  }

  List<String> arguments() {
    return List.of(
        "--scipy", scipy, "--cvxopt", cvxopt, "--topologies", topologies, "--seed=" + seed);
  }

  /** Runs a peer on a file; without a peer, the result is not a number. */
  static Result ask(String peer, Path file) throws IOException, InterruptedException {
    return peer.isEmpty()
        ? new Result(Double.NaN, Double.NaN)
        : Result.of(List.of("sh", "-c", peer + " \"$0\"", file.toString()));
  }

  /** Writes a network to a file that lasts as long as this JVM. */
  static Path write(NetworkFile network) throws IOException {
    Path file = Files.createTempFile("headroom-benchmark", ".json");
    file.toFile().deleteOnExit();
    try (Writer out = Files.newBufferedWriter(file)) {
      network.writeJson(out);
    }
    return file;
  }
}
