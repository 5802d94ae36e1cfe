package org.headroom.cli.files.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.headroom.api.BadInputException;
import org.headroom.common.AtomicFile;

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
    AtomicFile.Content bytes =
        out -> {
          Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
          content.writeTo(writer);
          writer.flush();
        };
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      // A pipe or a device must be written to, not replaced.
      try (OutputStream out = Files.newOutputStream(path)) {
        bytes.write(out);
      }
      return;
    }
    Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
    Files.createDirectories(target.getParent());
    AtomicFile.write(target, bytes);
  }
}
