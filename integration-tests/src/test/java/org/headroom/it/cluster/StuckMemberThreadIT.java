package org.headroom.it.cluster;

import java.io.IOException;
import java.nio.file.Path;
import org.headroom.it.plugins.StuckPluginIT;
import org.headroom.it.server.Server;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plugin hangs on a member, and the server that gave it the work names the thread. */
@Tag("long")
final class StuckMemberThreadIT {
  @Test
  void isNamedInTheStatusAndTriedAgainOnceItEnds(@TempDir Path temp) throws IOException {
    try (Members members = new Members(temp.resolve("cluster"), Members.onLoopback())) {
      members.up(1, 2);
      ProcessBuilder command =
          Server.command(temp.resolve("data"), "--deadline", 15, "--cluster", members.folder());
      try (Server server = new Server(Members.frugal(command))) {
        StuckPluginIT.hangAndRecover(server, temp, "problem: on the member 127.0.0.1:");
      }
    }
  }
}
