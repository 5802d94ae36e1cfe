package org.headroom.server.internal.live;

import static java.lang.System.Logger.Level.WARNING;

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
 * Makes each change to one network all or nothing. Changes take turns. The write to the store is
 * the last step that can fail, and nobody sees a change before it. If one fails halfway, the
 * controller is made anew from the state before it.
 */
final class NetworkTransactions {
  private static final System.Logger LOG = System.getLogger(NetworkTransactions.class.getName());

  private final ReentrantLock lock = new ReentrantLock(true);
  private final String id;
  private final ServerContext server;
  private final NetworkStore<NetworkDeclaration> store;
  private final Supplier<@Nullable SimulatedTruth> truth;
  private final NetworkHistory.Place history;
  private final EventLog eventLog;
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
      Supplier<@Nullable SimulatedTruth> truth) {
    this.id = id;
    this.server = server;
    this.store = store;
    this.truth = truth;
    history = new NetworkHistory.Place(store);
    eventLog = new EventLog(id);
    if (created == null) {
      Checkpoint<NetworkDeclaration> whole = RefusedChangeRepair.of(id, store.load().orElseThrow());
      running = resume(whole);
      state = resumedState(whole, history.load(whole.snapshot().setup().network().linkIds()));
    } else {
      running = Running.of(server, supervisor -> server.host().start(supervisor, created.setup()));
      try {
        state =
            stateOf(
                new Checkpoint<>(
                    running.control().snapshot(),
                    created.declaration(),
                    new ObjectLongHashMap<>(),
                    ""),
                NetworkHistory.NONE);
        history.stage(state.history());
        store.create(state.checkpoint());
      } catch (RuntimeException | Error e) {
        release(running);
        throw e;
      }
    }
    publish(state);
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
      if (delete) {
        store.delete();
      }
      closed = true;
      release(running);
    } finally {
      lock.unlock();
    }
  }

  private void apply(Consumer<PendingChange> change, PendingChange pending) {
    try {
      change.accept(pending);
      ServiceSupervisor supervisor = running.supervisor();
      if (pending.isChanged() || !supervisor.status().equals(state.services())) {
        NetworkState next = stateOf(pending.checkpoint(), state.history());
        history.stage(next.history());
        store.save(next.checkpoint(), pending.closing());
        publish(next);
      } else if (!supervisor.events().equals(state.snapshot().events())
          || !running.control().placement().equals(state.placement())) {
        // A retry that fails as before is not worth a sync. Its event goes with the next change.
        publish(stateOf(pending.checkpoint(), state.history()));
      }
    } catch (RequestRefusedException
        | BadInputException
        | ServiceFault
        | ClusterUnavailableException refusal) {
      // A new controller costs services their working state, so a plain refusal keeps this one.
      if (pending.isChanged()) {
        rollBack(refusal);
      }
      throw refusal;
    } catch (RuntimeException | Error failure) {
      rollBack(failure);
      throw failure;
    }
  }

  private void rollBack(Throwable cause) {
    try {
      replaceController();
    } catch (RuntimeException e) {
      // The next change tries again; until then readers see the last good state.
      cause.addSuppressed(e);
    }
  }

  private void replaceController() {
    stale = true;
    Running old = running;
    running = resume(state.checkpoint());
    release(old);
    publish(resumedState(state.checkpoint(), state.history()));
    stale = false;
  }

  private Running resume(Checkpoint<NetworkDeclaration> from) {
    return Running.of(server, supervisor -> server.host().resume(supervisor, from.snapshot()));
  }

  /** Resuming adds an event for each service that is gone. */
  private NetworkState resumedState(Checkpoint<NetworkDeclaration> from, NetworkHistory past) {
    return stateOf(
        new Checkpoint<>(
            running.control().snapshot(), from.declaration(), from.members(), from.receipt()),
        past);
  }

  private NetworkState stateOf(Checkpoint<NetworkDeclaration> checkpoint, NetworkHistory past) {
    return new NetworkState(
            checkpoint,
            running.supervisor().status(),
            running.control().placement(),
            truth.get(),
            past)
        .noted(running.supervisor().recorded().take());
  }

  private void publish(NetworkState next) {
    state = next;
    afterCommit(() -> eventLog.accept(next));
  }

  private void release(Running old) {
    afterCommit(old.control()::close);
    afterCommit(old.supervisor()::close);
  }

  /** A change that has been made must not be answered with an error. */
  private void afterCommit(Runnable step) {
    try {
      step.run();
    } catch (RuntimeException | OutOfMemoryError e) {
      LOG.log(WARNING, "network " + id + ": " + e, e);
    }
  }
}
