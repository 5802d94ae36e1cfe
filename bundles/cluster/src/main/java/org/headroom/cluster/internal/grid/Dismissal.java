package org.headroom.cluster.internal.grid;

import java.util.UUID;

/** Tells a member that a network is closed. */
final class Dismissal extends Errand<Boolean> {
  private static final long serialVersionUID = 1;

  private final UUID network;

  Dismissal(UUID network) {
    this.network = network;
  }

  @Override
  Boolean runOn(Station station) {
    station.dismiss(network);
    return true;
  }
}
