package org.headroom.cluster.internal.grid;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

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
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException | UncheckedIOException e) {
      // The system clears its temporary folder in time.
    }
  }
}
