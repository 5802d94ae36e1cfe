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
  void resultsKeepTheirPluginsWhichARerunMustName() throws Exception {
    Path plugin =
        Files.writeString(
            folder.resolve("Careful.java"),
            """
        import org.headroom.api.service.*;

        @Provides(name = "careful")
        public class Careful implements Policy.Factory {
          public Policy create(Context context) {
            return now -> now.aim(link -> now.loadAtRisk(link, 0.02));
          }
        }
        """);
    Path file =
        Files.writeString(
            folder.resolve("sweep.yaml"),
            "runs: 1\nsettings: {links: 2, flows: 4, hops: 1, rounds: 3}\narms: [careful]");
    Path out = folder.resolve("out");
    Path manifest = out.resolve("manifest.json");
    Path kept = out.resolve("inputs/plugins");
    Headroom.run("sweep", file, "--plugins", plugin, "--out", out, "--no-frontier").succeeded();
    Files.delete(plugin);

    Headroom.Result without = Headroom.run("sweep", manifest, "--out", folder.resolve("a.html"));
    Headroom.Result with =
        Headroom.run(
            "sweep", manifest, "--plugins", kept, "--out", folder.resolve("b"), "--no-frontier");

    assertThat(without.status()).isEqualTo(2);
    assertThat(without.err()).contains("--plugins " + kept);
    assertThat(with.succeeded().err()).contains("bit for bit").doesNotContain("warning");
  }

  @Test
  void anOutThatEndsInHtmlIsTheReportAlone() throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("sweep.yaml"),
            "runs: 1\nsettings: {links: 2, flows: 4, hops: 1, rounds: 3}\narms: [greedy]");

    Headroom.run("sweep", file, "--out", folder.resolve("x.html"), "--no-frontier").succeeded();

    assertThat(folder.resolve("x.html")).isRegularFile().content().startsWith("<!DOCTYPE html>");
  }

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
