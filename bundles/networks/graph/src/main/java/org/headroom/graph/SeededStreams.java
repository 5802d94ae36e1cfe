package org.headroom.graph;

import java.util.SplittableRandom;

/** What is drawn from a seed. Each purpose has its own stream, so none shifts another. */
public enum SeededStreams {
  GRAPH(0x6772617068L),
  FLOWS(0x666c6f7773L),
  CAPACITIES(0x6361706163L);

  private final long salt;

  SeededStreams(long salt) {
    this.salt = salt;
  }

  public SplittableRandom from(long seed) {
    return new SplittableRandom(new SplittableRandom(seed).nextLong() ^ salt);
  }
}
