package org.headroom.server.internal.live;

import java.time.Duration;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectLongHashMap;
import org.headroom.api.BadInputException;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.NetworkControl;
import org.headroom.controller.ServiceFault;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.controller.host.ClusterUnavailableException;
import org.headroom.store.Checkpoint;
import org.headroom.store.NetworkStore;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one network's controller and its stored state in agreement. Changes take turns, and each is
 * stored before anyone sees it. If one fails halfway, the controller is made anew from the store.
 */
final class NetworkTransactions {
  private final ReentrantLock lock = new ReentrantLock(true);
  private final String id;
  private final ServerContext server;
  private final NetworkStore<NetworkDeclaration> store;
  private final Supplier<@Nullable SimulatedTruth> truth;
  private final Consumer<NetworkState> listener;
  private Running running;
  private volatile NetworkState state;
  private boolean stale;
  private boolean closed;

  private record Running(ServiceSupervisor supervisor, NetworkControl control, Duration deadline) {
    static Running of(ServerContext server, Function<ServiceSupervisor, NetworkControl> maker) {
      Duration deadline = server.settings().get().deadline();
      ServiceSupervisor supervisor = ServiceSupervisor.tolerant(server.catalog(), deadline);
      return new Running(supervisor, maker.apply(supervisor), deadline);
    }
  }

  /** A network that is not in the store yet. */
  record NewNetwork(ControllerSetup setup, NetworkDeclaration declaration) {}

  /** Starts a new network if one is given, and else resumes the one in the store. */
  NetworkTransactions(
      String id,
      ServerContext server,
      NetworkStore<NetworkDeclaration> store,
      @Nullable NewNetwork created,
      Supplier<@Nullable SimulatedTruth> truth,
      Consumer<NetworkState> listener) {
    this.id = id;
    this.server = server;
    this.store = store;
    this.truth = truth;
    this.listener = listener;
    if (created == null) {
      Checkpoint<NetworkDeclaration> stored = load();
      running = resume(stored);
      state = stateOf(refreshed(stored));
      return;
    }
    running = Running.of(server, supervisor -> server.host().start(supervisor, created.setup()));
    try {
      Checkpoint<NetworkDeclaration> first =
          new Checkpoint<>(
              running.control().snapshot(), created.declaration(), new ObjectLongHashMap<>(), "");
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
    lock.lock();
    try {
      if (closed) {
        throw RequestRefusedException.noNetwork(id);
      }
      if (stale || !running.deadline().equals(server.settings().get().deadline())) {
        replaceController();
      }
      apply(change, new PendingChange(running.control(), state));
      return state;
    } finally {
      lock.unlock();
    }
  }

  /** Ends the network, after the change in progress. If the store fails, it goes on. */
  void close(boolean delete) {
    lock.lock();
    try {
      if (delete) { // Should this fail, only the disk knows what is left.
        stale = true;
        store.delete();
      }
      closed = true;
      running.control().close();
    } finally {
      lock.unlock();
    }
  }

  private void apply(Consumer<PendingChange> change, PendingChange pending) {
    try {
      change.accept(pending);
      if (pending.isChanged() || servicesMoved()) {
        Checkpoint<NetworkDeclaration> next = pending.checkpoint();
        store.save(next, pending.closing());
        state = stateOf(next);
      } else if (!running.control().placement().equals(state.placement())) {
        state = stateOf(state.checkpoint());
      }
    } catch (RequestRefusedException
        | BadInputException
        | ServiceFault
        | ClusterUnavailableException refusal) {
      if (pending.isChanged()) {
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
    Checkpoint<NetworkDeclaration> stored = load();
    Running old = running;
    running = resume(stored);
    old.control().close();
    state = stateOf(refreshed(stored));
    stale = false;
  }

  private Checkpoint<NetworkDeclaration> load() {
    return store.load().orElseThrow(() -> RequestRefusedException.noNetwork(id));
  }

  private Running resume(Checkpoint<NetworkDeclaration> stored) {
    return Running.of(server, supervisor -> server.host().resume(supervisor, stored.snapshot()));
  }

  /** Resuming adds an event for each service that is gone. */
  private Checkpoint<NetworkDeclaration> refreshed(Checkpoint<NetworkDeclaration> stored) {
    return new Checkpoint<>(
        running.control().snapshot(), stored.declaration(), stored.members(), stored.receipt());
  }

  private NetworkState stateOf(Checkpoint<NetworkDeclaration> checkpoint) {
    NetworkState next =
        new NetworkState(
            checkpoint, running.supervisor().status(), running.control().placement(), truth.get());
    listener.accept(next);
    return next;
  }
}
