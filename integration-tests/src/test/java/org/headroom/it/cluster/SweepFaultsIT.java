package org.headroom.it.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A sweep through the death of a member, a late joiner and the death of its submitter. */
@Tag("long")
final class SweepFaultsIT {
  private static final int RUNS = 300;

  @Test
  void everyRunIsThereOnceWithTheSameBits(@TempDir Path folder) throws IOException {
    Path experiment = Sweeps.experiment(folder, RUNS / 3, 1800, "cautious, mean-field, default");
    Path plugins = UnpartitionedPolicy.folder(folder.resolve("plugins"), "first");
    Path out = folder.resolve("there");
    try (Members members = new Members(folder.resolve("cluster"), Members.onLoopback())) {
      members.set("threads = 1");
      members.up(1, 2, 3);
      Object[] sweep = {
        "sweep", experiment, "--plugins", plugins, "--out", out, "--cluster", members.folder()
      };
      Process submitter = members.spawn(Headroom.command(sweep), folder.resolve("sweep.log"));
      awaitRuns(out, 6);
      members.killAtWork(1).join();
      awaitRuns(out, Sweeps.kept(out) + 12);
      submitter.destroyForcibly().onExit().join();
      int kept = Sweeps.kept(out);
      assertThat(kept).isLessThan(RUNS);
      members.awaitLog(2, "unloaded org.example.cautious");

      Process second = members.spawn(Headroom.command(sweep), folder.resolve("second.log"));
      awaitRuns(out, kept + 1);
      members.up(1);
      await().atMost(Members.PATIENCE).until(() -> !second.isAlive());
      assertThat(second.exitValue()).as(Files.readString(folder.resolve("second.log"))).isZero();
      assertThat(folder.resolve("second.log")).content().contains("are there already");
      assertThat(members.log(1)).content().contains("loaded org.example.cautious");
    }
    Headroom.run("sweep", experiment, "--plugins", plugins, "--out", folder.resolve("here"))
        .succeeded();
    Sweeps.assertSame(out, folder.resolve("here"), RUNS);
  }

  private static void awaitRuns(Path out, int least) {
    await()
        .atMost(Members.PATIENCE)
        .pollInterval(Duration.ofMillis(20))
        .until(() -> Sweeps.kept(out) >= least);
  }
}
