package org.headroom.cluster.internal.links;

import java.time.Duration;
import java.util.Optional;
import org.headroom.registry.ServiceDescriptor;

/** What a distributed controller needs of a cluster. */
public interface ClusterTransport {
  /** How many members are listed, whether they are up or not. */
  int size();

  /** How long to go on trying while members come and go. */
  Duration retryLimit();

  /** Why the members cannot run a service; empty if they can. */
  Optional<String> objection(ServiceDescriptor descriptor);

  /** Reserves members for the parts of a network. */
  PartHosts reserve(int parts);
}
