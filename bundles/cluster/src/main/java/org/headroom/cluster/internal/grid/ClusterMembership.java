package org.headroom.cluster.internal.grid;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.IgniteState;
import org.apache.ignite.Ignition;
import org.apache.ignite.cluster.ClusterNode;
import org.headroom.api.BadInputException;
import org.headroom.cluster.internal.config.ClusterConfig;
import org.headroom.cluster.internal.config.MemberAddress;
import org.headroom.cluster.internal.config.MutualTlsContext;
import org.headroom.controller.host.ClusterUnavailableException;
import org.jspecify.annotations.Nullable;

/**
 * A member's or a client's place in the cluster. Ignite never merges the sides of a split, so one
 * that was thrown out, or that is in the minority while others can be reached, joins anew.
 */
final class ClusterMembership implements AutoCloseable {
  private static final long PATROL_MILLIS = 250;

  private final ClusterConfig config;
  private final MutualTlsContext context;
  private final Path work;
  private final Consumer<String> log;
  private final Consumer<Ignite> joined;
  private final Thread patrol = new Thread(this::patrol, "headroom-cluster");
  private volatile Ignite ignite;
  private volatile boolean closed;
  private List<String> known = List.of();
  private @Nullable Instant othersInReach;

  /** Joins, and calls {@code joined} now and after each new start. */
  ClusterMembership(ClusterConfig config, Consumer<String> log, Consumer<Ignite> joined) {
    this.config = config;
    this.log = log;
    this.joined = joined;
    requireOpenModules();
    context = new MutualTlsContext(config);
    work = IgniteWorkFolder.create();
    try {
      ignite = IgniteStarter.join(config, context, work);
    } catch (RuntimeException e) {
      IgniteWorkFolder.delete(work);
      throw e;
    }
    joined.accept(ignite);
    report();
    patrol.setDaemon(true);
    patrol.start();
  }

  static String rootMessage(Throwable error) {
    Throwable cause = error.getCause();
    return cause == null ? String.valueOf(error.getMessage()) : rootMessage(cause);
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

  boolean hasMajority() {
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

  @Override
  public void close() {
    closed = true;
    leave();
    IgniteWorkFolder.delete(work);
  }

  private synchronized void leave() {
    if (Ignition.state(ignite.name()) == IgniteState.STARTED) {
      Ignition.stop(ignite.name(), true);
    }
  }

  private void patrol() {
    String lastProblem = "";
    while (!closed) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(PATROL_MILLIS));
      try {
        report();
        if (isStranded() && !closed) {
          leave();
          ignite = IgniteStarter.join(config, context, work);
          joined.accept(ignite);
          lastProblem = "";
        }
      } catch (RuntimeException e) {
        if (!closed && !lastProblem.equals(e.toString())) {
          log.accept("trying again: " + e.getMessage());
        }
        lastProblem = e.toString();
        LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
      }
    }
    leave();
  }

  private boolean isStranded() {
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
      String line =
          "%d of %d members up%s%s"
              .formatted(
                  now.size(),
                  config.members().size(),
                  now.isEmpty() ? "" : ": ",
                  String.join(", ", now));
      log.accept(
          now.size() < config.majority()
              ? line + "; no work until there are " + config.majority()
              : line);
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
