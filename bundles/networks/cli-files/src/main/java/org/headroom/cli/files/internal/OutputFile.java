package org.headroom.cli.files.internal;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import org.headroom.api.BadInputException;

/** A file to write whole or not at all, and never over another unless that was asked for. */
record OutputFile(Path path, boolean force) {
  interface Content {
    void writeTo(Writer writer) throws IOException;
  }

  OutputFile {
    if (Files.isDirectory(path)) {
      throw new BadInputException(path + " is a folder; name a file in it");
    }
    Path above = path.getParent();
    while (above != null && !Files.exists(above)) {
      above = above.getParent();
    }
    if (above != null && !Files.isDirectory(above)) {
      throw new BadInputException(
          above + " is a file, so nothing can be written in it; choose another folder");
    }
    if (!force && Files.isRegularFile(path) && path.toFile().length() > 0) {
      throw new BadInputException(
          path + " exists; choose another name, or pass --force to replace it");
    }
  }

  boolean isYaml() {
    String name = path.toString().toLowerCase(Locale.ROOT);
    return name.endsWith(".yaml") || name.endsWith(".yml");
  }

  void write(Content content) throws IOException {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      // A pipe or a device must be written to, not replaced.
      write(content, path);
      return;
    }
    Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
    Files.createDirectories(target.getParent());
    Path draft =
        target.resolveSibling("." + target.getFileName() + "." + ProcessHandle.current().pid());
    try {
      write(content, draft);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void write(Content content, Path file) throws IOException {
    try (Writer writer = Files.newBufferedWriter(file)) {
      content.writeTo(writer);
    }
  }
}
