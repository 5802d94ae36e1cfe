package org.headroom.server.internal.live;

import static java.lang.System.Logger.Level.WARNING;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.collections.api.map.primitive.ObjectLongMap;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectLongHashMap;
import org.headroom.api.BadInputException;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.NetworkControl;
import org.headroom.controller.ServiceFault;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.controller.host.ClusterUnavailableException;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.headroom.store.Checkpoint;
import org.headroom.store.FlowReport;
import org.headroom.store.NetworkStore;
import org.headroom.store.PendingReports;
import org.jspecify.annotations.Nullable;

/**
 * Makes each change to one network all or nothing. Changes take turns. The write to the store is
 * the last step that can fail, and nobody sees a change before it. If one fails halfway, the
 * controller is made anew from the state before it.
 */
final class NetworkTransactions {
  private static final System.Logger LOG = System.getLogger(NetworkTransactions.class.getName());

  final ServerContext server;
  final NetworkStore<NetworkDeclaration> store;
  private final ReentrantLock lock = new ReentrantLock(true);
  private final String id;
  private final NetworkHistory.Place history;
  private final EventLog eventLog;
  private Running running;
  private volatile NetworkState state;
  private boolean stale;
  private boolean closed;

  private record Running(ServiceSupervisor supervisor, NetworkControl control, Duration deadline) {}

  /** A network that is not in the store yet. */
  record NewNetwork(ControllerSetup setup, NetworkDeclaration declaration) {}

  /** A change in the making. Nobody sees it until it is stored. */
  final class Change {
    final NetworkState before = state;
    private final NetworkControl control = running.control();
    private NetworkDeclaration declaration = before.declaration();
    private ObjectLongMap<String> members = before.checkpoint().members();
    private String receipt = before.checkpoint().receipt();
    private NetworkStore.@Nullable Closing closing;

    /** Whether there is something to store, or after a failure something to undo. */
    private boolean changed;

    /** What is believed and in force, with this change so far. */
    ControllerSnapshot latest() {
      return control.latestState();
    }

    /** A swap that throws has changed nothing. The other calls may fail halfway. */
    void use(ServiceKind kind, ServiceChoice choice) {
      control.use(kind, choice);
      changed = true;
    }

    void refresh() {
      control.refresh();
    }

    void reshape(Network network, List<Estimate> estimates) {
      changed = true;
      control.reshape(network, estimates);
    }

    /** Closes the open round with what is made of the single reports, and uses those up. */
    void close(
        Function<Map<String, FlowReport>, Observation> seen, Network next, String newReceipt) {
      PendingReports.Sealed singles = store.reports().seal();
      Observation observation = seen.apply(singles.byFlow());
      changed = true;
      Observation granted = control.withGrants(observation);
      control.observe(granted, next);
      closing = new NetworkStore.Closing(granted, singles, server.settings().keptRounds());
      receipt = newReceipt;
    }

    void declare(NetworkDeclaration next) {
      declaration = next;
      changed = true;
    }

    void setMembers(ObjectLongMap<String> next) {
      if (!next.equals(members)) {
        members = next;
        changed = true;
      }
    }

    private NetworkState result() {
      return stateOf(declaration, members, receipt, before.history());
    }
  }

  /** Starts a new network if one is given, and else resumes the one in the store. */
  NetworkTransactions(
      String id,
      ServerContext server,
      NetworkStore<NetworkDeclaration> store,
      @Nullable NewNetwork created) {
    this.id = id;
    this.server = server;
    this.store = store;
    history = new NetworkHistory.Place(store);
    eventLog = new EventLog(id);
    if (created == null) {
      Checkpoint<NetworkDeclaration> whole = RefusedChangeRepair.of(id, store.load().orElseThrow());
      running = run(supervisor -> server.host().resume(supervisor, whole.snapshot()));
      NetworkHistory past = history.load(whole.snapshot().setup().network().linkIds());
      state = stateOf(whole.declaration(), whole.members(), whole.receipt(), past);
    } else {
      running = run(supervisor -> server.host().start(supervisor, created.setup()));
      try {
        state = stateOf(created.declaration(), new ObjectLongHashMap<>(), "", NetworkHistory.NONE);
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
  NetworkState change(Consumer<Change> steps) {
    lock.lock();
    try {
      if (closed) {
        throw RequestRefusedException.noNetwork(id);
      }
      if (stale || !running.deadline().equals(server.settings().deadline())) {
        replaceController();
      }
      apply(steps, new Change());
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

  private void apply(Consumer<Change> steps, Change change) {
    try {
      steps.accept(change);
      ServiceSupervisor supervisor = running.supervisor();
      if (change.changed || !supervisor.status().equals(state.services())) {
        NetworkState next = change.result();
        history.stage(next.history());
        store.save(next.checkpoint(), change.closing);
        publish(next);
      } else if (!supervisor.events().equals(state.snapshot().events())
          || !running.control().placement().equals(state.placement())) {
        // A retry that fails as before is not worth a sync. Its event goes with the next change.
        publish(change.result());
      }
    } catch (RequestRefusedException
        | BadInputException
        | ServiceFault
        | ClusterUnavailableException refusal) {
      // A new controller costs services their working state, so a plain refusal keeps this one.
      if (change.changed) {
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
    running = run(supervisor -> server.host().resume(supervisor, state.snapshot()));
    release(old);
    // Resuming adds an event for each service that is gone.
    publish(new Change().result());
    stale = false;
  }

  private Running run(Function<ServiceSupervisor, NetworkControl> maker) {
    Duration deadline = server.settings().deadline();
    ServiceSupervisor supervisor = ServiceSupervisor.tolerant(server.catalog(), deadline);
    return new Running(supervisor, maker.apply(supervisor), deadline);
  }

  private NetworkState stateOf(
      NetworkDeclaration declared,
      ObjectLongMap<String> members,
      String receipt,
      NetworkHistory past) {
    ControllerSnapshot snapshot = running.control().snapshot();
    return new NetworkState(
            new Checkpoint<>(snapshot, declared, members, receipt),
            snapshot.inForce().allocation(),
            running.supervisor().status(),
            running.control().placement(),
            server.host() instanceof SimulatedFlows simulation ? simulation.truth() : null,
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
