package org.headroom.it.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The data folder is a small tmpfs in a mount namespace that a sleeping process keeps alive. */
class FullDiskIT {
  @TempDir Path folder;

  @Tag("long")
  @Test
  void aFullDiskIsRefusedLosesNothingAndPasses() throws Exception {
    String script = "mount -t tmpfs -o size=8m tmpfs \"$0\" && echo && exec sleep 600";
    assumeTrue(Files.isExecutable(Path.of("/usr/bin/unshare")), "there is no unshare here");
    Process disk =
        new ProcessBuilder(
                "unshare", "--map-root-user", "--mount", "sh", "-c", script, folder.toString())
            .start();
    try {
      assumeTrue(disk.getInputStream().read() >= 0, "a private tmpfs cannot be mounted here");
      endure(Path.of("/proc/" + disk.pid() + "/root" + folder), disk.pid());
    } finally {
      disk.destroyForcibly();
    }
  }

  private void endure(Path fromOutside, long disk) throws IOException {
    Path filler = fromOutside.resolve("filler");
    List<Object> acknowledged;
    try (Server server = start(disk)) {
      server.call("PUT", "/networks/n", Samples.network("'roundSeconds': 3600")).is(201);
      JsonNode allocation = playUntilRefused(server, filler);
      assertThat(server.get("/networks/n/allocation")).isEqualTo(allocation);
      assertThat(server.get("/status").path("problems").toString()).contains("disk is full");
      server
          .call(
              "PUT",
              "/networks/big",
              Samples.network("'description': '" + "x".repeat(900_000) + "'"))
          .refuses(507, "disk is full");
      server.call("GET", "/networks/big", "").is(404);

      Files.delete(filler);
      assertThat(Samples.play(server, "n", 1).path("round").asInt())
          .isEqualTo(allocation.path("round").asInt() + 1);
      assertThat(server.get("/status").path("problems")).isEmpty();

      playUntilRefused(server, filler);
      acknowledged = Samples.everything(server, "n");
      server.kill();
    }
    Files.delete(filler);
    try (Server server = start(disk)) {
      assertThat(Samples.everything(server, "n")).isEqualTo(acknowledged);
    }
  }

  private Server start(long disk) throws IOException {
    ProcessBuilder command = Server.command(folder.resolve("data"));
    command
        .command()
        .addAll(
            0,
            List.of(
                "nsenter",
                "--target",
                Long.toString(disk),
                "--user",
                "--mount",
                "--preserve-credentials"));
    return new Server(command, "/proc/" + disk + "/root");
  }

  /** The store has free space of its own, so some rounds may pass before the first that fails. */
  private static JsonNode playUntilRefused(Server server, Path filler) {
    assertThatThrownBy(() -> Files.write(filler, new byte[9 << 20]))
        .isInstanceOf(IOException.class);
    JsonNode allocation = server.get("/networks/n/allocation");
    for (int round = 0; round < 2000; round++) {
      Server.Reply reply = server.call("POST", "/networks/n/rounds", Samples.answer(allocation));
      if (reply.status() != 200) {
        reply.refuses(507, "disk is full");
        return allocation;
      }
      allocation = reply.json();
    }
    throw new AssertionError("the store never ran out of space");
  }
}
