package org.headroom.experiment;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.headroom.api.BadInputException;
import org.headroom.common.AtomicFile;

/** Writes results, and makes the folders that they go into. */
public final class OutputFiles {
  private OutputFiles() {}

  public static void write(Path file, AtomicFile.Content content) throws IOException {
    folder(requireNonNull(file.toAbsolutePath().getParent()));
    AtomicFile.write(file, content);
  }

  /** Writes files in their order, by their paths in a folder. */
  public static void write(Path folder, Map<String, AtomicFile.Content> files, boolean replace)
      throws IOException {
    for (Map.Entry<String, AtomicFile.Content> file : files.entrySet()) {
      if (replace || !Files.exists(folder.resolve(file.getKey()))) {
        write(folder.resolve(file.getKey()), file.getValue());
      }
    }
  }

  /** Makes a folder, so that a path that cannot be written is refused before any work is done. */
  public static void folder(Path folder) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new BadInputException(folder + ": this is a file; name a folder");
    }
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw new BadInputException(
          folder + ": the folder cannot be made; check the path and its permissions", e);
    }
    if (!Files.isWritable(folder)) {
      throw new BadInputException(folder + ": the folder is not writable; name another");
    }
  }
}
