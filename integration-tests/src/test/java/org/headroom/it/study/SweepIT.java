package org.headroom.it.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepIT {
  @TempDir Path folder;

  @Tag("long")
  @Test
  void aKilledSweepResumesToTheBitsThatItsManifestGives() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("sweep.yaml"),
            """
        runs: 10
        settings: {links: 10, flows: 80, hops: 2, steps: 500}
        sweep: {feedback: [uniform, witness]}
        arms: [mean-field, default]
        """);
    Path out = folder.resolve("out");
    Path journal = out.resolve("journal.jsonl");
    Process first =
        Headroom.command("sweep", file, "--out", out, "--threads", 1)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      await()
          .atMost(Duration.ofMinutes(2))
          .pollInterval(Duration.ofMillis(5))
          .until(() -> Files.exists(journal) && Files.readString(journal).contains("\n"));
    } finally {
      first.destroyForcibly().waitFor();
    }
    assertThat(out.resolve("runs.jsonl")).doesNotExist();

    Headroom.Result resumed = Headroom.run("sweep", file, "--out", out, "--threads", 3).succeeded();
    Headroom.Result rerun =
        Headroom.run(
                "sweep",
                out.resolve("manifest.json"),
                "--out",
                folder.resolve("again"),
                "--threads",
                1)
            .succeeded();

    assertThat(resumed.err()).contains("of 40 runs are there already");
    assertThat(rerun.err()).contains("bit for bit").doesNotContain("warning");
    assertThat(rerun.out()).isEqualTo(resumed.out()).contains("witness");
    for (String name : List.of("manifest.json", "rounds.csv", "summary.json", "report.html")) {
      assertThat(folder.resolve("again").resolve(name)).hasSameBinaryContentAs(out.resolve(name));
    }
    assertThat(Files.readAllLines(out.resolve("rounds.csv"))).hasSize(1 + 40 * 20);
  }
}
