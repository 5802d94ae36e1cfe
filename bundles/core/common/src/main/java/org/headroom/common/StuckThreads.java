package org.headroom.common;

import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * The threads that went on after an interrupt. Java cannot end them, so they are named to the user,
 * and their code is not started again beside them. The list is the JVM's, as the threads are.
 */
public final class StuckThreads {
  private static final System.Logger LOG = System.getLogger(StuckThreads.class.getName());

  /** How long an interrupted thread may take to end. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  /** For each thread, a key for the code that it runs; empty if that is not known. */
  private static final Map<Thread, String> OWNERS = new ConcurrentHashMap<>();

  private StuckThreads() {}

  /** Waits a moment for an interrupted thread to end, and lists it if it does not. */
  static void awaitOrAdd(Thread thread) {
    try {
      thread.join(GRACE.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    OWNERS.put(thread, "");
    forgetEnded();
  }

  /**
   * Says whose code a thread runs, if it is stuck.
   *
   * @param label goes into the thread's name, for {@code status} and for thread dumps
   */
  public static void assign(Thread thread, String owner, String label) {
    if (OWNERS.replace(thread, owner) != null) {
      thread.setName("headroom-" + label + "-" + thread.getId());
      LOG.log(Level.WARNING, describe(thread));
    }
  }

  /** The line of {@link #describeAll} about a thread of this owner, if there is one. */
  public static Optional<String> describe(String owner) {
    forgetEnded();
    return OWNERS.keySet().stream()
        .filter(thread -> owner.equals(OWNERS.get(thread)))
        .findAny()
        .map(StuckThreads::describe);
  }

  /** A line for each thread, with its name and the place where it is. */
  public static List<String> describeAll() {
    forgetEnded();
    return OWNERS.keySet().stream().map(StuckThreads::describe).sorted().toList();
  }

  private static String describe(Thread thread) {
    // The API's frames, and the JDK's, which alone have a module, tell a plugin's author nothing.
    String place =
        Stream.of(thread.getStackTrace())
            .filter(frame -> frame.getModuleName() == null)
            .filter(frame -> !frame.getClassName().startsWith("org.headroom.api."))
            .findFirst()
            .map(frame -> " in " + frame.getClassName() + "." + frame.getMethodName())
            .orElse("");
    return "the thread " + thread.getName() + " was interrupted and still runs" + place;
  }

  private static void forgetEnded() {
    OWNERS.keySet().removeIf(thread -> !thread.isAlive());
  }
}
