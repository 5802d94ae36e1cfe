package org.headroom.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import org.headroom.api.BadInputException;

/** Writes files that appear whole or not at all. */
public final class OutputFiles {
  /** What goes into a file. */
  public interface Content {
    void write(OutputStream out) throws IOException;
  }

  private OutputFiles() {}

  public static Content text(String text) {
    return out -> out.write(text.getBytes(UTF_8));
  }

  public static void write(Path file, Content content) throws IOException {
    folder(requireNonNull(file.toAbsolutePath().getParent()));
    Path partial = file.resolveSibling("." + file.getFileName() + ".partial");
    try {
      try (FileChannel channel =
          FileChannel.open(
              partial,
              StandardOpenOption.CREATE,
              StandardOpenOption.WRITE,
              StandardOpenOption.TRUNCATE_EXISTING)) {
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        content.write(out);
        out.flush();
        channel.force(false);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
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
