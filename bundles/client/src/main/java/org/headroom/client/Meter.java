package org.headroom.client;

/** What the sender measures. It is called from the steering thread, once in each round. */
public interface Meter {
  /** The pacer has a new rate, for a sender that does its own pacing. */
  default void rateChanged(double bitsPerSecond) {}

  /** The new rate has had time to take effect: start measuring. */
  void begin();

  /** What happened since {@link #begin}. */
  Reading read();

  /**
   * A measurement.
   *
   * @param bitsPerSecond what got through, which may be less than was granted
   * @param congested whether the flow met loss or a standing queue
   */
  record Reading(double bitsPerSecond, boolean congested) {}
}
