package org.headroom.launcher;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * A process's temporary files. It holds a lock on them, which the system releases however it ends,
 * so the next process can tell what a killed one left behind, and deletes that.
 */
record ScratchFolder(Path path, FileChannel lock) {
  private static final String PREFIX = "headroom-process-";
  private static final String LOCK = "lock";

  static ScratchFolder create() throws IOException {
    Path path = Files.createTempDirectory(PREFIX);
    // The file gets its name once it is locked, so that nobody takes the folder for abandoned.
    FileChannel lock = FileChannel.open(path.resolve("new"), CREATE_NEW, WRITE);
    try (DirectoryStream<Path> neighbours = Files.newDirectoryStream(path.getParent())) {
      lock.lock();
      for (Path other : neighbours) {
        if (other.getFileName().toString().startsWith(PREFIX)) {
          deleteIfAbandoned(other, path);
        }
      }
      Files.move(path.resolve("new"), path.resolve(LOCK));
    } catch (IOException e) {
      // The folder cannot be listed, or has no locks; only the cleaning up after a kill is lost.
    }
    return new ScratchFolder(path, lock);
  }

  void delete() throws IOException {
    try (lock) {
      deleteTree(path);
    }
  }

  private static void deleteIfAbandoned(Path other, Path own) {
    try {
      if (Files.isDirectory(other, NOFOLLOW_LINKS)
          && Files.getOwner(other, NOFOLLOW_LINKS).equals(Files.getOwner(own))) {
        try (FileChannel lock = FileChannel.open(other.resolve(LOCK), WRITE)) {
          if (lock.tryLock() != null) {
            deleteTree(other);
          }
        }
      }
    } catch (IOException | UncheckedIOException e) {
      // Its process is just starting or ending, or another is deleting it.
    }
  }

  private static void deleteTree(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
  }
}
