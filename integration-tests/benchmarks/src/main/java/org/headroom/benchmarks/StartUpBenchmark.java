package org.headroom.benchmarks;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A whole {@code headroom solve} process on a tiny file, beside Felix with only SCR in it. */
final class StartUpBenchmark {
  private static final int REPEATS = 9;
  private static final String SCR =
      "org\\.(osgi\\.(util\\.(function|promise)|service\\.(component|log))|apache\\.felix\\.scr)-.*";

  private StartUpBenchmark() {}

  static void measure(BenchmarkInputs bench) throws Exception {
    Path file =
        BenchmarkInputs.write(BenchmarkNetworks.file(BenchmarkNetworks.routed(12, 20, bench.seed)));
    List<String> solve = Processes.headroom("solve", file.toString(), "--json");
    List<String> bare = bareFelix();
    List<Double> own = new ArrayList<>();
    List<Double> other = new ArrayList<>();
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      own.add(Stopwatch.once(() -> Processes.output(solve)));
      other.add(Stopwatch.once(() -> Processes.output(bare)));
    }
    ResultRow.seconds(
            "`solve` on a tiny file, whole process",
            Stopwatch.median(own),
            "bare Felix with SCR",
            Stopwatch.median(other))
        .within(1.5);
  }

  private static List<String> bareFelix() throws IOException, URISyntaxException {
    Path classes =
        Path.of(BareFelix.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path felix = Processes.HOME.resolve("lib/org.apache.felix.framework.jar");
    List<String> command = Processes.java(felix + File.pathSeparator + classes, List.of());
    command.addAll(
        List.of(BareFelix.class.getName(), classes.resolveSibling("felix-cache").toString()));
    try (Stream<Path> jars = Files.list(Processes.HOME.resolve("bundles"))) {
      jars.filter(jar -> jar.getFileName().toString().matches(SCR))
          .map(Path::toString)
          .sorted()
          .forEach(command::add);
    }
    return command;
  }
}
