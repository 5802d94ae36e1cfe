package org.headroom.server.internal.live;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.headroom.api.BadInputException;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.NetworkControl;
import org.headroom.controller.ServiceFault;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.controller.host.ClusterUnavailableException;
import org.headroom.store.Checkpoint;
import org.headroom.store.NetworkDeclaration;
import org.headroom.store.NetworkStore;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one network's controller and its stored state in agreement. Changes take turns, and each is
 * stored before anyone sees it. If one fails halfway, the controller is made anew from the store.
 */
final class NetworkTransactions {
  private final ReentrantLock turn = new ReentrantLock(true);
  private final String id;
  private final ServerContext around;
  private final NetworkStore store;
  private final Supplier<@Nullable SimulatedTruth> truth;
  private final Consumer<NetworkState> listener;
  private Running running;
  private volatile NetworkState state;
  private boolean stale;
  private boolean closed;

  private record Running(ServiceSupervisor supervisor, NetworkControl control, Duration deadline) {
    static Running of(ServerContext around, Function<ServiceSupervisor, NetworkControl> maker) {
      Duration deadline = around.rules().get().deadline();
      ServiceSupervisor supervisor = ServiceSupervisor.tolerant(around.catalog(), deadline);
      return new Running(supervisor, maker.apply(supervisor), deadline);
    }
  }

  /** A network that is not in the store yet. */
  record Birth(ControllerSetup setup, NetworkDeclaration declaration) {}

  /** Starts a network, or without a birth resumes the one that the ledger holds. */
  NetworkTransactions(
      String id,
      ServerContext around,
      NetworkStore store,
      @Nullable Birth birth,
      Supplier<@Nullable SimulatedTruth> truth,
      Consumer<NetworkState> listener) {
    this.id = id;
    this.around = around;
    this.store = store;
    this.truth = truth;
    this.listener = listener;
    if (birth == null) {
      Checkpoint stored = load();
      running = resume(stored);
      state = stateOf(refreshed(stored));
      return;
    }
    running = Running.of(around, supervisor -> around.host().start(supervisor, birth.setup()));
    try {
      Checkpoint first =
          new Checkpoint(running.control().snapshot(), birth.declaration(), Map.of(), "");
      // An earlier try may have reached the disk though it was not acknowledged.
      store.delete();
      store.save(first, null);
      state = stateOf(first);
    } catch (RuntimeException e) {
      running.control().close();
      throw e;
    }
  }

  NetworkState state() {
    return state;
  }

  /** Makes a change, and returns when it is stored. If it throws, nothing has changed. */
  NetworkState change(Consumer<PendingChange> change) {
    turn.lock();
    try {
      if (closed) {
        throw RequestRefusedException.noNetwork(id);
      }
      if (stale || !running.deadline().equals(around.rules().get().deadline())) {
        replaceController();
      }
      apply(change, new PendingChange(running.control(), state));
      return state;
    } finally {
      turn.unlock();
    }
  }

  /** Ends the network, after the change in progress. If the store fails, it goes on. */
  void close(boolean delete) {
    turn.lock();
    try {
      if (delete) { // Should this fail, only the disk knows what is left.
        stale = true;
        store.delete();
      }
      closed = true;
      running.control().close();
    } finally {
      turn.unlock();
    }
  }

  private void apply(Consumer<PendingChange> change, PendingChange pendingChange) {
    try {
      change.accept(pendingChange);
      if (pendingChange.isChanged() || servicesMoved()) {
        Checkpoint next = pendingChange.checkpoint();
        store.save(next, pendingChange.closing());
        state = stateOf(next);
      } else if (!running.control().placement().equals(state.placement())) {
        state = stateOf(state.checkpoint());
      }
    } catch (RequestRefusedException
        | BadInputException
        | ServiceFault
        | ClusterUnavailableException refusal) {
      if (pendingChange.isChanged()) {
        rollBack(refusal);
      }
      throw refusal;
    } catch (RuntimeException | OutOfMemoryError failure) {
      rollBack(failure);
      throw failure;
    }
  }

  private boolean servicesMoved() {
    return !running.supervisor().status().equals(state.services())
        || !running.supervisor().events().equals(state.snapshot().events());
  }

  private void rollBack(Throwable cause) {
    try {
      replaceController();
    } catch (RuntimeException e) {
      // The next change tries again; until then readers see the last state that was stored.
      cause.addSuppressed(e);
    }
  }

  private void replaceController() {
    stale = true;
    Checkpoint stored = load();
    Running old = running;
    running = resume(stored);
    old.control().close();
    state = stateOf(refreshed(stored));
    stale = false;
  }

  private Checkpoint load() {
    return store.load().orElseThrow(() -> RequestRefusedException.noNetwork(id));
  }

  private Running resume(Checkpoint stored) {
    return Running.of(around, supervisor -> around.host().resume(supervisor, stored.snapshot()));
  }

  /** Resuming adds an event for each service that is gone. */
  private Checkpoint refreshed(Checkpoint stored) {
    return new Checkpoint(
        running.control().snapshot(), stored.declaration(), stored.members(), stored.receipt());
  }

  private NetworkState stateOf(Checkpoint checkpoint) {
    NetworkState next =
        new NetworkState(
            checkpoint, running.supervisor().status(), running.control().placement(), truth.get());
    listener.accept(next);
    return next;
  }
}
