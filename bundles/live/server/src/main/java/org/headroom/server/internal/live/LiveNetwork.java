package org.headroom.server.internal.live;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.headroom.server.internal.live.RequestRefusedException.Reason;
import org.headroom.store.RoundLog;
import org.jspecify.annotations.Nullable;

/** One network that is being steered. Any thread may call it. */
public final class LiveNetwork {
  /** What has been counted since the server started. */
  public record Totals(LongAdder storedReports, LongAdder lostLeases) {}

  private final Totals totals = new Totals(new LongAdder(), new LongAdder());
  private final String id;
  private final @Nullable SimulatedFlows simulation;
  private final FlowLeases leases = new FlowLeases(System::nanoTime);
  private final NetworkTransactions transactions;
  private final FlowMembership membership;
  private final RoundCloser closer;
  private final RoundTimer timer;
  private boolean upkeepFailed;
  private volatile boolean paused;

  LiveNetwork(String id, NetworkTransactions transactions) {
    this.id = id;
    this.transactions = transactions;
    simulation = transactions.server.host() instanceof SimulatedFlows flows ? flows : null;
    membership = new FlowMembership(transactions, leases, totals.lostLeases);
    closer = new RoundCloser(transactions, leases, totals.storedReports);
    timer = new RoundTimer(id, () -> state().declaration().round(), this::closeRound, this::upkeep);
  }

  public String id() {
    return id;
  }

  public NetworkState state() {
    return transactions.state();
  }

  /** The state to hand out rates from, which a minority of a cluster must not do. */
  public NetworkState stateInCharge() {
    transactions.server.host().requireQuorum();
    return state();
  }

  public boolean isPaused() {
    return paused;
  }

  /** Stops or restarts a simulation's clock, and then plays some rounds at once. */
  public void pause(boolean stopped, int steps) {
    if (simulation == null) {
      throw Reason.CONFLICT.because(
          "'" + id + "' is not simulated; only the network of serve --simulate can be paused");
    }
    // As a change, so that the round in progress has ended.
    transactions.change(change -> paused = stopped);
    for (int step = 0; step < steps; step++) {
      transactions.change(simulation::playRound);
    }
  }

  public FlowMembership membership() {
    requireReal();
    return membership;
  }

  public RoundCloser rounds() {
    requireReal();
    return closer;
  }

  public Totals totals() {
    return totals;
  }

  public RoundLog log() {
    return transactions.store.log();
  }

  public Duration closesIn() {
    return timer.closesIn();
  }

  /** A line for each thing that is not as it was asked to be. */
  public List<String> problems(NetworkState state) {
    return Stream.concat(state.problems(), timer.problems()).toList();
  }

  public NetworkState use(ServiceKind kind, ServiceChoice choice) {
    return transactions.change(
        change -> {
          if (kind == ServiceKind.SIMULATOR && simulation != null) {
            simulation.use(choice);
          } else {
            change.use(kind, choice);
          }
        });
  }

  /** Follows the installed services, so that an idle network keeps no old plugin alive. */
  public void refresh() {
    transactions.change(
        change -> {
          change.refresh();
          if (simulation != null) {
            simulation.refresh();
          }
        });
  }

  void change(NetworkUpdate update) {
    requireReal();
    transactions.change(change -> update.applyTo(change, transactions.server.settings()));
  }

  void close(boolean delete) {
    transactions.close(delete);
    timer.stop();
  }

  private void closeRound() {
    if (simulation == null) {
      closer.closeIfReported();
    } else {
      transactions.change(
          change -> {
            if (!paused) {
              simulation.playRound(change);
            }
          });
    }
  }

  private void upkeep() {
    boolean outage = upkeepFailed;
    upkeepFailed = true;
    transactions.server.host().requireQuorum();
    refresh();
    upkeepFailed = false;
    if (outage) {
      leases.renewAll();
    }
    membership.expire();
  }

  private void requireReal() {
    if (simulation != null) {
      throw Reason.CONFLICT.because(
          "the simulator plays the flows of '%s'; create a network with another id for your own"
              .formatted(id));
    }
  }
}
