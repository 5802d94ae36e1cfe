package org.headroom.it.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Small experiments, and what their folders must have in common. */
final class Sweeps {
  private Sweeps() {}

  static Path experiment(Path folder, int runs, int steps, String arms) throws IOException {
    String text =
        "runs: %d\nsettings: {links: 12, flows: 100, steps: %d}\narms: [%s]\n"
            .formatted(runs, steps, arms);
    return Files.writeString(Files.createTempFile(folder, "experiment", ".yaml"), text);
  }

  /** How many runs an unfinished sweep has kept. */
  static int kept(Path out) throws IOException {
    Path file = out.resolve("journal.jsonl");
    return Files.exists(file) ? Files.readAllLines(file).size() : 0;
  }

  static void assertSame(Path actual, Path expected, int runs) throws IOException {
    assertThat(Files.readAllLines(actual.resolve("runs.jsonl")))
        .hasSize(runs)
        .isEqualTo(Files.readAllLines(expected.resolve("runs.jsonl")));
    try (Stream<Path> files = Files.list(expected)) {
      assertThat(files.filter(file -> file.toString().endsWith(".csv")))
          .isNotEmpty()
          .allSatisfy(
              table ->
                  assertThat(actual.resolve(table.getFileName())).hasSameBinaryContentAs(table));
    }
  }
}
