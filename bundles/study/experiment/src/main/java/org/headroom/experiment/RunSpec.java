package org.headroom.experiment;

/**
 * One run. Its result is a function of this and of the installed bundles alone.
 *
 * @param seed fixes the network, the capacities, the feedback and the policy's random numbers
 * @param traced whether to keep each link's belief, truth and load in each round
 */
public record RunSpec(RunConditions conditions, long seed, boolean traced) {
  /** Reads what {@link #toBytes} wrote. */
  public static RunSpec fromBytes(byte[] bytes) {
    return RunCodec.spec(bytes);
  }

  /** With the content of its files, for a process that cannot read them. */
  public byte[] toBytes() {
    return RunCodec.bytes(this);
  }
}
