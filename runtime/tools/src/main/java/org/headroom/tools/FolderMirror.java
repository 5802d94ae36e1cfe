package org.headroom.tools;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Makes a folder hold exactly the files that it is given. A file is replaced by renaming, never in
 * place, so a process that has the old one open keeps it; an unchanged one is not touched.
 */
final class FolderMirror {
  private final Path folder;
  private final Set<Path> kept = new HashSet<>();

  FolderMirror(Path folder) {
    this.folder = folder;
  }

  void put(String name, byte[] content) throws IOException {
    Path file = folder.resolve(name);
    kept.add(file);
    if (Files.isRegularFile(file) && Arrays.equals(Files.readAllBytes(file), content)) {
      return;
    }
    Files.createDirectories(file.getParent());
    Path draft = Files.write(file.resolveSibling(file.getFileName() + ".part"), content);
    draft.toFile().setExecutable(name.startsWith("bin/"), false);
    Files.move(draft, file, ATOMIC_MOVE);
  }

  void copy(String name, Path source) throws IOException {
    put(name, Files.readAllBytes(source));
  }

  void copyTree(String name, Path source) throws IOException {
    if (Files.isDirectory(source)) {
      try (Stream<Path> files = Files.walk(source)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          copy(name + "/" + source.relativize(file), file);
        }
      }
    }
  }

  /** Deletes whatever was not put. */
  void prune() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        if (kept.stream().noneMatch(wanted -> wanted.startsWith(file))) {
          Files.delete(file);
        }
      }
    }
  }
}
