package org.headroom.cluster.internal.ignite;

import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.headroom.cluster.internal.plugins.RequiredServices;

/** Asks a member to match the client's services; it answers with its objections. */
final class MatchServicesTask extends RemoteTask<Map<String, String>> {
  private static final long serialVersionUID = 1;

  private final UUID client;
  private final RequiredServices services;

  MatchServicesTask(UUID client, RequiredServices services) {
    this.client = client;
    this.services = services;
  }

  @Override
  Map<String, String> runOn(MemberContext context) {
    return new HashMap<>(context.matchServices(client, services));
  }
}
