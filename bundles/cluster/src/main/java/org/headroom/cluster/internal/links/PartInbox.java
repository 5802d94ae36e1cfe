package org.headroom.cluster.internal.links;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The messages that have come for one network's parts on one member. */
public final class PartInbox {
  private static final long POLL_MILLIS = 200;

  /** Where a message belongs. Attempts are numbered upwards. */
  public record Address(long attempt, int step, int from, int to) {}

  private final Map<Address, byte[]> messages = new HashMap<>();
  private long abandoned = -1;

  public synchronized void put(Address address, byte[] message) {
    if (address.attempt() > abandoned) {
      messages.put(address, message);
      notifyAll();
    }
  }

  /** Ends an attempt and all before it. */
  public synchronized void abandon(long attempt) {
    abandoned = Math.max(abandoned, attempt);
    messages.keySet().removeIf(address -> address.attempt() <= abandoned);
    notifyAll();
  }

  /** Waits for a message while {@code canArrive} holds, which is asked a few times a second. */
  public byte[] take(Address address, BooleanSupplier canArrive) {
    try {
      do {
        byte[] message = poll(address);
        if (message != null) {
          return message;
        }
      } while (canArrive.getAsBoolean());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw new AttemptAbortedException("part " + address.from() + " did not answer", null);
  }

  private synchronized byte @Nullable [] poll(Address address) throws InterruptedException {
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS);
    while (!messages.containsKey(address) && end - System.nanoTime() > 0) {
      if (address.attempt() <= abandoned) {
        throw new AttemptAbortedException("another part gave up", null);
      }
      TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
    }
    return messages.remove(address);
  }
}
