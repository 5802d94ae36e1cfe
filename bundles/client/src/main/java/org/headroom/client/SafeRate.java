package org.headroom.client;

/**
 * The rate while the server is away. It stays at the last grant, which fitted with all the others.
 * Congestion halves it, down to a sixteenth, and clear rounds win the loss back slowly.
 */
final class SafeRate {
  private static final double FLOOR = 1.0 / 16;
  private static final double RECOVERY = 0.05;

  private double granted;
  private double share = 1;

  double grant(double rate) {
    granted = rate;
    share = 1;
    return rate;
  }

  double next(boolean congested) {
    share = congested ? Math.max(FLOOR, share / 2) : Math.min(1, share + RECOVERY);
    return rate();
  }

  double rate() {
    return share * granted;
  }
}
