package org.headroom.it.start;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

  private ProcessBuilder inTemporary(ProcessBuilder command) {
    return Headroom.withJavaOptions("-Djava.io.tmpdir=" + temporary, command);
  }
}
