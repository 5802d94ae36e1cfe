package org.headroom.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.DataInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Closing a store writes nothing, so to the file it is a crash between two commits. */
class CrashTest {
  @Test
  void everyCommitOutlivesManyCrashesInAFileThatStaysSmall(@TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("state.mv");
    Random random = new Random(0);
    long committed = 0;
    for (int life = 0; life < 40; life++) {
      try (KeyValueStore store = KeyValueStore.open(file)) {
        assertThat(store.find("count", DataInput::readLong).orElse(0L))
            .as("life %d", life)
            .isEqualTo(committed);
        for (int left = random.nextInt(50); left > 0; left--) {
          long count = ++committed;
          WriteBatch batch = new WriteBatch();
          batch.put("count", out -> out.writeLong(count));
          // Sizes vary, so that commits land in the gaps that older ones leave.
          batch.put(
              "value " + random.nextInt(30),
              out -> out.write(new byte[random.nextInt(4) == 0 ? random.nextInt(40_000) : 50]));
          store.write(batch);
        }
      }
    }
    assertThat(Files.size(file)).isLessThan(6 << 20);
  }
}
