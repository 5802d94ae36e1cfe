package org.headroom.cli.files.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.headroom.text.ErrorPhrases.badInput;
import static org.headroom.text.ErrorPhrases.checkInput;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.headroom.common.AtomicFile;
import org.headroom.topology.NetworkFile;

/** A file to write whole or not at all, and never over another unless that was asked for. */
record OutputFile(Path path, boolean force) {
  OutputFile {
    checkInput(!Files.isDirectory(path), "%s is a folder; name a file in it", path);
    Path above = path.getParent();
    while (above != null && !Files.exists(above)) {
      above = above.getParent();
    }
    if (above != null && !Files.isDirectory(above)) {
      throw badInput("%s is a file, so nothing can be written in it; choose another folder", above);
    }
    boolean filled = Files.isRegularFile(path) && path.toFile().length() > 0;
    checkInput(
        force || !filled, "%s exists; choose another name, or pass --force to replace it", path);
  }

  boolean isYaml() {
    return path.toString().matches("(?is).*\\.ya?ml");
  }

  void write(NetworkFile file, boolean yaml) throws IOException {
    AtomicFile.Content bytes =
        out -> file.write(new BufferedWriter(new OutputStreamWriter(out, UTF_8)), yaml);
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
