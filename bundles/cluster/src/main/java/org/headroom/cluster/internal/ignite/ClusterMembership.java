package org.headroom.cluster.internal.ignite;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.IgniteState;
import org.apache.ignite.Ignition;
import org.apache.ignite.cluster.ClusterNode;
import org.headroom.api.BadInputException;
import org.headroom.cluster.internal.config.ClusterConfig;
import org.headroom.cluster.internal.config.MemberAddress;
import org.headroom.cluster.internal.config.MutualTlsContext;
import org.headroom.cluster.internal.plugins.ClientPluginCache;
import org.headroom.common.Folders;
import org.headroom.common.TimedCall;
import org.headroom.controller.host.Cluster;
import org.headroom.controller.host.ClusterUnavailableException;
import org.headroom.registry.ServiceCatalog;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.FrameworkUtil;

/**
 * A member's or a client's connection to the cluster. Ignite never merges the sides of a split, so
 * one that was thrown out, or that is in the minority while others can be reached, joins anew.
 */
public final class ClusterMembership implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(ClusterMembership.class.getName());
  private static final long POLL_MILLIS = 250;

  private final ClusterConfig config;
  private final MutualTlsContext context;
  private final Path work;

  private final Consumer<Ignite> joined;

  private volatile Ignite ignite;
  private volatile boolean closed;
  private List<String> known = List.of();
  private @Nullable Instant othersInReach;

  /** Joins, and calls {@code joined} now and after each new start. */
  ClusterMembership(ClusterConfig config, Consumer<Ignite> joined) {
    this.config = config;

    this.joined = joined;
    requireOpenModules();
    context = new MutualTlsContext(config);
    try {
      Path data = FrameworkUtil.getBundle(getClass()).getDataFile("").toPath();
      work = Files.createTempDirectory(data, "headroom-ignite-");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    try {
      ignite = IgniteStarter.join(config, context, work);
    } catch (RuntimeException e) {
      deleteWorkFolder();
      throw e;
    }
    joined.accept(ignite);
  }

  /** As a member: joins the listed ones that are up, or waits alone for them if none is. */
  public static ClusterMembership member(
      ClusterConfig config,
      ServiceCatalog catalog,
      ClientPluginCache cache,
      Cluster.Worker worker) {
    ClusterMembership member =
        new ClusterMembership(
            config, ignite -> new MemberContext(ignite, catalog, cache, worker).open());
    member.monitor();
    return member;
  }

  /** From now on, logs who comes and goes, and joins anew when that is needed. */
  void monitor() {
    report();
    TimedCall.daemon("headroom-cluster", this::poll).start();
  }

  static String address(ClusterNode member) {
    return member.consistentId().toString();
  }

  ClusterConfig config() {
    return config;
  }

  /** The members that are up on this side, by address. */
  List<ClusterNode> members() {
    try {
      return ignite.cluster().forServers().nodes().stream()
          .sorted(Comparator.comparing(ClusterMembership::address))
          .toList();
    } catch (IgniteException | IllegalStateException e) {
      return List.of();
    }
  }

  public boolean hasMajority() {
    return members().size() >= config.majority();
  }

  /** Ignite, if this side is in charge. */
  Ignite majority() {
    int up = members().size();
    if (up < config.majority()) {
      throw new ClusterUnavailableException(
          "only %d of the %d members can be reached, and rates need %d; start the others or mend the network"
              .formatted(up, config.members().size(), config.majority()),
          null);
    }
    return ignite;
  }

  /** Makes a call to Ignite if this side is in charge; see {@link IgniteCalls#orAbort}. */
  <T> T call(Function<Ignite, T> call) {
    Ignite inCharge = majority();
    return IgniteCalls.orAbort(() -> call.apply(inCharge));
  }

  @Override
  public void close() {
    closed = true;
    leave();
    deleteWorkFolder();
  }

  private void deleteWorkFolder() {
    try {
      Folders.delete(work);
    } catch (IOException e) {
      LOG.log(Level.DEBUG, "Ignite's scratch files stay in " + work, e);
    }
  }

  private synchronized void leave() {
    if (Ignition.state(ignite.name()) == IgniteState.STARTED) {
      Ignition.stop(ignite.name(), true);
    }
  }

  private void poll() {
    String lastProblem = "";
    while (!closed) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
      try {
        report();
        if (mustRejoin() && !closed) {
          leave();
          ignite = IgniteStarter.join(config, context, work);
          joined.accept(ignite);
          lastProblem = "";
        }
      } catch (RuntimeException e) {
        if (!closed && !lastProblem.equals(e.toString())) {
          LOG.log(Level.INFO, "trying again: " + e.getMessage());
        }
        lastProblem = e.toString();
        LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
      }
    }
    leave();
  }

  private boolean mustRejoin() {
    if (known.size() >= config.majority() || known.isEmpty()) {
      othersInReach = null;
      return known.isEmpty();
    }
    List<MemberAddress> absent =
        config.members().stream().filter(member -> !known.contains(member.toString())).toList();
    if (context.knock(absent).stream()
        .noneMatch(knock -> knock.answer() == MutualTlsContext.Answer.TRUSTED)) {
      othersInReach = null;
    } else if (othersInReach == null) {
      othersInReach = Instant.now();
    }
    LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
    // A member that is only starting can be reached too, so it gets time to join this side.
    return othersInReach != null
        && Instant.now().isAfter(othersInReach.plus(config.failureTimeout().multipliedBy(2)))
        && !hasMajority();
  }

  private void report() {
    List<String> now = members().stream().map(ClusterMembership::address).toList();
    if (!now.equals(known) && !closed) {
      String up = now.size() + " of " + config.members().size() + " members up";
      String names = now.isEmpty() ? "" : ": " + String.join(", ", now);
      String idle = "; no work until there are " + config.majority();
      LOG.log(Level.INFO, up + names + (now.size() < config.majority() ? idle : ""));
    }
    known = now;
  }

  private static void requireOpenModules() {
    if (!Object.class.getModule().isOpen("java.nio", ClusterMembership.class.getModule())) {
      throw new BadInputException(
          "a cluster needs Java's --add-opens options; start it through bin/headroom, which gives them");
    }
  }
}
