package org.headroom.cluster.internal.ignite;

import java.util.UUID;

/** Tells a member that a network is closed. */
final class CloseNetworkTask extends RemoteTask<Boolean> {
  private static final long serialVersionUID = 1;

  private final UUID network;

  CloseNetworkTask(UUID network) {
    this.network = network;
  }

  @Override
  Boolean runOn(MemberContext context) {
    context.closeNetwork(network);
    return true;
  }
}
