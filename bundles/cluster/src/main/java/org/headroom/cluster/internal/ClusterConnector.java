package org.headroom.cluster.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.headroom.cluster.internal.config.ClusterConfig;
import org.headroom.cluster.internal.ignite.ClusterClient;
import org.headroom.controller.host.Cluster;
import org.headroom.registry.ServiceCatalog;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Serves {@code --cluster}. No class of Ignite loads before the first call. */
@Component
public final class ClusterConnector implements Cluster.Connector {
  private final BundleContext context;
  private final ServiceCatalog catalog;
  private final List<Cluster> opened = new CopyOnWriteArrayList<>();

  @Activate
  public ClusterConnector(BundleContext context, @Reference ServiceCatalog catalog) {
    this.context = context;
    this.catalog = catalog;
  }

  @Override
  public Cluster connect(Path config) {
    Cluster cluster = new ClusterClient(ClusterConfig.read(config), context, catalog);
    opened.add(cluster);
    return cluster;
  }

  /** After Ctrl-C the members hear at once that this client is gone. */
  @Deactivate
  void stop() {
    opened.forEach(Cluster::close);
  }
}
