package org.headroom.cluster.internal.links;

import java.time.Duration;
import java.util.Optional;
import org.headroom.registry.ServiceDescriptor;

/** A cluster, as one who gives it orders sees it. */
public interface ClusterTransport {
  /** How many members are listed, whether they are up or not. */
  int size();

  /** How long to go on trying while members come and go. */
  Duration patience();

  /** Why the members cannot run a service; empty if they can. */
  Optional<String> objection(ServiceDescriptor descriptor);

  /** Makes room for the parts of a network. */
  PartHosts crew(int parts);
}
