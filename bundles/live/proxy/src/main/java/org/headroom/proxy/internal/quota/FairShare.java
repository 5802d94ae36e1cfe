package org.headroom.proxy.internal.quota;

/** One party's tags in start-time fair queueing, where the lowest next tag goes first. */
final class FairShare {
  private double lastTag;
  private double lastCost;

  double lastTag() {
    return lastTag;
  }

  /** The virtual time is the highest last tag of all parties. */
  double nextTag(double virtualTime, double grant) {
    return Math.max(virtualTime, lastTag + lastCost / grant);
  }

  void sent(double tag, double cost) {
    lastTag = tag;
    lastCost = cost;
  }
}
