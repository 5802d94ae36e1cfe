package org.headroom.simulator.internal;

import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Random numbers that are looked up, not drawn in turn. What one arm of a comparison skips
 * therefore cannot shift the luck of another, and a simulator can start at any round.
 */
final class CounterBasedRandom {
  private final long seed;

  CounterBasedRandom(long seed) {
    this.seed = new SplittableRandom(seed).nextLong();
  }

  /** Numbers that are independent of these, for one purpose. */
  CounterBasedRandom named(String purpose) {
    return at(purpose.hashCode());
  }

  /** Numbers that are independent of these, for one round or one link. */
  CounterBasedRandom at(long key) {
    return new CounterBasedRandom(seed + key);
  }

  /** Uniform on [0, 1). */
  double uniform(long key) {
    return new SplittableRandom(seed + key).nextDouble();
  }

  double gaussian(long key) {
    return new SplittableRandom(seed + key).nextGaussian();
  }

  /** This many of the numbers below {@code size}, each as likely as any other. */
  BitSet choose(int count, int size) {
    BitSet chosen = new BitSet();
    // Knuth's selection sampling.
    for (int i = 0, left = count; i < size && left > 0; i++) {
      if (uniform(i) * (size - i) < left) {
        chosen.set(i);
        left--;
      }
    }
    return chosen;
  }

  /** As {@link #choose}, for a share of them. A share above zero is at least one. */
  BitSet share(double share, int size) {
    return choose(share > 0 ? (int) Math.max(1, Math.round(share * size)) : 0, size);
  }
}
