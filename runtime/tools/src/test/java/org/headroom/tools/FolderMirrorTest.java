package org.headroom.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderMirrorTest {
  @TempDir private Path stage;

  @Test
  void dropsStrayFilesAndLeavesOpenOnesWhole() throws IOException {
    Files.writeString(Files.createDirectories(stage.resolve("old")).resolve("stale.jar"), "stale");
    Path changed = Files.writeString(stage.resolve("changed.jar"), "before");
    Path same =
        Files.setLastModifiedTime(
            Files.writeString(stage.resolve("same.jar"), "same"), FileTime.fromMillis(1000));
    try (InputStream running = Files.newInputStream(changed)) {
      FolderMirror mirror = new FolderMirror(stage);
      mirror.put("changed.jar", "after".getBytes(UTF_8));
      mirror.put("same.jar", "same".getBytes(UTF_8));
      mirror.prune();
      assertThat(running).hasContent("before");
    }
    assertThat(stage.toFile().list()).containsExactlyInAnyOrder("changed.jar", "same.jar");
    assertThat(changed).hasContent("after");
    assertThat(Files.getLastModifiedTime(same).toMillis()).isEqualTo(1000);
  }
}
