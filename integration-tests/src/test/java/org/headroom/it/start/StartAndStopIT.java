package org.headroom.it.start;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.headroom.it.server.Server;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the container says and leaves behind, however it ends. */
class StartAndStopIT {
  @TempDir private Path data;

  @Test
  void verboseAddsNothingOfTheContainersOwn() throws IOException {
    try (Server server = Server.start(data, "--verbose")) {
      server.get("/networks");

      assertThat(server.log()).isEmpty();
    }
  }
}
