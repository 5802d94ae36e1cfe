package org.headroom.cluster.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.headroom.api.BadInputException;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.cli.JsonFields;
import org.headroom.cluster.internal.config.ClusterConfig;
import org.headroom.cluster.internal.config.MemberAddress;
import org.headroom.cluster.internal.ignite.ClusterMembership;
import org.headroom.cluster.internal.plugins.ClientPluginCache;
import org.headroom.controller.host.Cluster;
import org.headroom.controller.host.ClusterUnavailableException;
import org.headroom.plugins.PluginGroup;
import org.headroom.registry.ServiceCatalog;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code headroom node}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=node")
@CommandLine.Command(description = "Run a member of a cluster until it is stopped.")
public final class NodeCommand implements Command {
  private static final long POLL_MILLIS = 100;

  private final BundleContext context;
  private final ServiceCatalog catalog;
  private final ClientPluginCache cache;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private volatile @Nullable ClusterMembership member;

  @Parameters(
      paramLabel = "CONFIG",
      description = "The member's settings, which 'cluster init' wrote.")
  private Path file = Path.of("");

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      description =
          "Give up if there is no majority this long after starting (default: ${DEFAULT-VALUE}).")
  private int wait = 300;

  @Activate
  public NodeCommand(
      BundleContext context, @Reference ServiceCatalog catalog, @Reference PluginGroup plugins) {
    this.context = context;
    this.catalog = catalog;
    cache = new ClientPluginCache(context, catalog, plugins);
  }

  @Override
  public int run(Console console) throws IOException, InterruptedException {
    ClusterConfig config = ClusterConfig.read(file);
    MemberAddress address = config.address();
    if (address == null) {
      throw new BadInputException(
          config.file()
              + " has no address, so it is a client's; give a member's file, such as member-1.properties");
    }
    if (wait < 0) {
      throw new BadInputException("--wait is " + wait + "; give a number of seconds, 0 or more");
    }
    ClusterMembership joined = ClusterMembership.member(config, catalog, cache, this::work);
    member = joined;
    Instant giveUp = Instant.now().plusSeconds(wait);
    while (!joined.hasMajority()) {
      if (Instant.now().isAfter(giveUp)) {
        throw new ClusterUnavailableException(
            "cannot join: no majority of %s came up in %d s; start the others, and check that their ports can be reached"
                .formatted(config.members(), wait),
            null);
      }
      if (stopped.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        return 0;
      }
    }
    console.print(new JsonFields().put("address", address), "The member " + address + " is ready.");
    stopped.await();
    return 0;
  }

  /** Leaving in good order lets the others take over without waiting for a timeout. */
  @Deactivate
  void stop() {
    stopped.countDown();
    ClusterMembership joined = member;
    if (joined != null) {
      joined.close();
      cache.keepFor(client -> false);
    }
  }

  private byte[] work(byte[] job) {
    ServiceReference<Cluster.Worker> worker = context.getServiceReference(Cluster.Worker.class);
    if (worker == null) {
      throw new IllegalStateException("the feature 'study' is not installed");
    }
    return context.getService(worker).run(job);
  }
}
