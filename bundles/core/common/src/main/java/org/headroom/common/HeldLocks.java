package org.headroom.common;

import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The lock files that this process holds. It must not open one again to see whether it is locked:
 * on Unix, closing any channel to a file releases the process's lock on it.
 */
public final class HeldLocks {
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private HeldLocks() {}

  public static void add(Path file) {
    HELD.add(file.toAbsolutePath().normalize());
  }

  public static void remove(Path file) {
    HELD.remove(file.toAbsolutePath().normalize());
  }

  public static boolean contains(Path file) {
    return HELD.contains(file.toAbsolutePath().normalize());
  }
}
