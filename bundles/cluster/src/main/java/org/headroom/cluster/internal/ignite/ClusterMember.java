package org.headroom.cluster.internal.ignite;

import org.headroom.cluster.internal.config.ClusterConfig;
import org.headroom.cluster.internal.plugins.ClientPluginCache;
import org.headroom.controller.host.Cluster;
import org.headroom.registry.ServiceCatalog;

/** A running member of a cluster. */
public final class ClusterMember implements AutoCloseable {
  /** The node attribute with the number of runs that a member does at once. */
  static final String THREADS = "headroom.threads";

  private final ClusterMembership membership;
  private final ClientPluginCache cache;

  /** Joins the listed members that are up, or waits alone for them if none is. */
  public ClusterMember(
      ClusterConfig config,
      ServiceCatalog catalog,
      ClientPluginCache cache,
      Cluster.Worker worker) {
    this.cache = cache;
    membership =
        new ClusterMembership(config, ignite -> MemberContext.open(ignite, catalog, cache, worker));
    membership.monitor();
  }

  public boolean hasMajority() {
    return membership.hasMajority();
  }

  @Override
  public void close() {
    membership.close();
    cache.keepFor(client -> false);
  }
}
