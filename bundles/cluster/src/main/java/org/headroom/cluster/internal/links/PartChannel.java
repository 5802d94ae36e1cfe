package org.headroom.cluster.internal.links;

import org.jspecify.annotations.Nullable;

/** One part's way to the other parts, and to its backup, for one attempt at one command. */
public interface PartChannel {
  int part();

  int parts();

  /** Whether a part is on another member, so that a message to it crosses the network. */
  boolean isRemote(int part);

  void send(int to, int step, byte[] message);

  /**
   * Waits for a message.
   *
   * @throws AttemptAbortedException if it will never come
   */
  byte[] receive(int from, int step);

  /** Tells all parts that this attempt has failed, so that none waits for ever. */
  void abandon();

  /** The state that the last committed command left, or null if it died with its backup. */
  byte @Nullable [] load();

  /** Stores the new state with a backup. It counts once all parts have answered. */
  void store(byte[] state);
}
