package org.headroom.cluster.internal.grid;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.headroom.common.Folders;

/** Where Ignite keeps its scratch files. Nothing in it outlives the process. */
final class IgniteWorkFolder {
  private IgniteWorkFolder() {}

  static Path create() {
    try {
      return Files.createTempDirectory("headroom-ignite-");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static void delete(Path folder) {
    try {
      Folders.delete(folder);
    } catch (IOException e) {
      // The system clears its temporary folder in time.
    }
  }
}
