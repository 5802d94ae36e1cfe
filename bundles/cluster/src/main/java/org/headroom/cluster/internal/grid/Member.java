package org.headroom.cluster.internal.grid;

import java.util.function.Consumer;
import org.headroom.cluster.internal.config.ClusterConfig;
import org.headroom.cluster.internal.plugins.Depot;
import org.headroom.controller.Catalog;
import org.headroom.controller.Cluster;
import org.osgi.framework.BundleContext;

/** A running member of a cluster. */
public final class Member implements AutoCloseable {
  /** The node attribute with the number of runs that a member does at once. */
  static final String THREADS = "headroom.threads";

  private final Seat seat;

  /** Joins the listed members that are up, or waits alone for them if none is. */
  public Member(
      ClusterConfig config,
      BundleContext context,
      Catalog catalog,
      Cluster.Worker worker,
      Consumer<String> log) {
    Depot depot = new Depot(context, catalog, log);
    seat = new Seat(config, log, ignite -> Station.open(ignite, catalog, depot, worker));
  }

  public boolean hasMajority() {
    return seat.hasMajority();
  }

  @Override
  public void close() {
    seat.close();
  }
}
