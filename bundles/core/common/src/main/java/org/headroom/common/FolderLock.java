package org.headroom.common;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/**
 * Says that a server runs on a data folder. On Unix, closing any channel to a file releases the
 * process's lock on it, so this process never opens a lock file that it holds, under any name.
 */
public final class FolderLock implements Closeable {
  private static final int TRIES = 10;
  private static final long PAUSE_NANOS = 30_000_000;
  private static final Set<Path> HELD = new HashSet<>();

  private final Path folder;
  private final FileChannel channel;

  private FolderLock(Path folder, FileChannel channel) {
    this.folder = folder;
    this.channel = channel;
  }

  /** Empty if another server has it. */
  public static synchronized Optional<FolderLock> acquire(Path folder) throws IOException {
    Path real = folder.toRealPath();
    if (HELD.contains(real)) {
      return Optional.empty();
    }
    FileChannel channel =
        FileChannel.open(real.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    // A command that looks for the server holds the lock for an instant.
    for (int tries = 1; channel.tryLock() == null; tries++) {
      if (tries == TRIES) {
        channel.close();
        return Optional.empty();
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    HELD.add(real);
    return Optional.of(new FolderLock(real, channel));
  }

  public static synchronized boolean isHeld(Path folder) throws IOException {
    if (!Files.exists(folder.resolve("lock"))) {
      return false;
    }
    if (HELD.contains(folder.toRealPath())) {
      return true;
    }
    try (FileChannel probe = FileChannel.open(folder.resolve("lock"), StandardOpenOption.READ)) {
      return probe.tryLock(0, Long.MAX_VALUE, true) == null;
    }
  }

  @Override
  public void close() throws IOException {
    synchronized (FolderLock.class) {
      HELD.remove(folder);
      channel.close();
    }
  }
}
