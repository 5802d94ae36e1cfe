package org.headroom.proxy.internal.pacing;

import org.headroom.client.Meter;

/** Paces and measures one flow. Rates are in the network's unit: bits or requests a second. */
public interface Limiter extends Meter {
  /** The least rate that the flow is paced to, so that a tiny grant stalls no transfer. */
  double minimumRate();

  void setRate(double rate);

  /** For how long in all some of the flow's traffic has waited for its turn. */
  double heldSeconds();

  /** How many requests or connections wait for their turn. */
  int waiting();
}
