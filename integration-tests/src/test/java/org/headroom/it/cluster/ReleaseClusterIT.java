package org.headroom.it.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.headroom.it.release.Release;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class ReleaseClusterIT {
  /** The release's keys are not kept, so its settings get new ones, and one member's free port. */
  @Test
  void aMemberAndAClientStartFromTheSettingsOfTheRelease(@TempDir Path folder) throws IOException {
    String address = Members.onLoopback().get(0);
    try (Members members = new Members(folder, List.of(address))) {
      for (String name : List.of("member-1.properties", "client.properties")) {
        String settings = Files.readString(Release.FILES.resolve("cluster/" + name));
        Files.writeString(
            folder.resolve(name), settings.replaceAll("127\\.0\\.0\\.1:47500.*", address));
      }

      members.up(1);

      assertThat(Headroom.run("cluster", "status", folder).succeeded().out()).contains(address);
    }
  }
}
