package org.headroom.it.start;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.headroom.it.server.Server;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the container says and leaves behind, however it ends. */
class StartAndStopIT {
  @TempDir private Path data;
  @TempDir private Path temporary;

  @Test
  void verboseAddsNothingOfTheContainersOwn() throws IOException {
    try (Server server = Server.start(data, "--verbose")) {
      server.get("/networks");

      assertThat(server.log()).isEmpty();
    }
  }

  @Test
  void theNextCommandDeletesWhatAKilledOneLeftAndNothingElse() throws IOException {
    Path foreign = Files.createDirectory(temporary.resolve("headroom-process-notes"));
    try (Server server = new Server(inTemporary(Server.command(data)))) {
      String[] running = temporary.toFile().list();
      Headroom.finish(inTemporary(Headroom.command("solve", "--help"))).succeeded();
      assertThat(temporary.toFile().list()).hasSize(2).containsOnly(running);

      server.kill();
    }
    Headroom.finish(inTemporary(Headroom.command("solve", "--help"))).succeeded();

    assertThat(temporary.toFile().listFiles()).containsExactly(foreign.toFile());
  }

  @Test
  void aStopDuringTheStartSaysNothingAndLeavesNothing() throws Exception {
    Path log = data.resolve("log");
    Process serve =
        inTemporary(Server.command(data.resolve("data"))).redirectError(log.toFile()).start();
    try {
      await()
          .pollInterval(Duration.ofMillis(5))
          .atMost(Server.PATIENCE)
          .until(() -> temporary.toFile().list().length > 0);
      serve.destroy();

      assertThat(serve.waitFor()).as("the status of SIGTERM").isEqualTo(143);
      assertThat(log).isEmptyFile();
      assertThat(temporary).isEmptyDirectory();
    } finally {
      serve.destroyForcibly();
    }
  }

  private ProcessBuilder inTemporary(ProcessBuilder command) {
    return Headroom.withJavaOptions("-Djava.io.tmpdir=" + temporary, command);
  }
}
