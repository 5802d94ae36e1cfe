package org.headroom.api.service;

import java.util.concurrent.CancellationException;

/** Lets a service give up a call whose deadline has passed: the caller interrupts its thread. */
public final class Interruption {
  private Interruption() {}

  /**
   * Call this once in each pass of a long loop. The thread stays marked as interrupted.
   *
   * @throws CancellationException if the thread is interrupted; the instance may then be half
   *     updated, and must not be used again
   */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }
}
