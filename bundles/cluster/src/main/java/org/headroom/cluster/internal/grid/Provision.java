package org.headroom.cluster.internal.grid;

import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.headroom.cluster.internal.plugins.Needs;

/** Asks a member to match the client's services; it answers with its objections. */
final class Provision extends Errand<Map<String, String>> {
  private static final long serialVersionUID = 1;

  private final UUID client;
  private final Needs needs;

  Provision(UUID client, Needs needs) {
    this.client = client;
    this.needs = needs;
  }

  @Override
  Map<String, String> runOn(Station station) {
    return new HashMap<>(station.provision(client, needs));
  }
}
