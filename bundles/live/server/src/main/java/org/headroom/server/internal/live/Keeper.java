package org.headroom.server.internal.live;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.headroom.api.BadInputException;
import org.headroom.controller.Control;
import org.headroom.controller.ServiceFault;
import org.headroom.controller.Setup;
import org.headroom.controller.Supervisor;
import org.headroom.controller.Unavailable;
import org.headroom.store.Checkpoint;
import org.headroom.store.Declaration;
import org.headroom.store.Ledger;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one network's controller and its stored state in agreement. Changes take turns, and each is
 * stored before anyone sees it. If one fails halfway, the controller is made anew from the store.
 */
final class Keeper {
  private final ReentrantLock turn = new ReentrantLock(true);
  private final String id;
  private final Surroundings around;
  private final Ledger ledger;
  private final Supplier<@Nullable Truth> truth;
  private final Consumer<State> listener;
  private Running running;
  private volatile State state;
  private boolean stale;
  private boolean closed;

  private record Running(Supervisor supervisor, Control control, Duration deadline) {
    static Running of(Surroundings around, Function<Supervisor, Control> maker) {
      Duration deadline = around.rules().get().deadline();
      Supervisor supervisor = Supervisor.tolerant(around.catalog(), deadline);
      return new Running(supervisor, maker.apply(supervisor), deadline);
    }
  }

  /** A network that is not in the store yet. */
  record Birth(Setup setup, Declaration declaration) {}

  /** Starts a network, or without a birth resumes the one that the ledger holds. */
  Keeper(
      String id,
      Surroundings around,
      Ledger ledger,
      @Nullable Birth birth,
      Supplier<@Nullable Truth> truth,
      Consumer<State> listener) {
    this.id = id;
    this.around = around;
    this.ledger = ledger;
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
      ledger.delete();
      ledger.save(first, null);
      state = stateOf(first);
    } catch (RuntimeException e) {
      running.control().close();
      throw e;
    }
  }

  State state() {
    return state;
  }

  /** Makes a change, and returns when it is stored. If it throws, nothing has changed. */
  State change(Consumer<Draft> change) {
    turn.lock();
    try {
      if (closed) {
        throw Problem.noNetwork(id);
      }
      if (stale || !running.deadline().equals(around.rules().get().deadline())) {
        replaceController();
      }
      apply(change, new Draft(running.control(), state));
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
        ledger.delete();
      }
      closed = true;
      running.control().close();
    } finally {
      turn.unlock();
    }
  }

  private void apply(Consumer<Draft> change, Draft draft) {
    try {
      change.accept(draft);
      if (draft.isChanged() || servicesMoved()) {
        Checkpoint next = draft.checkpoint();
        ledger.save(next, draft.closing());
        state = stateOf(next);
      } else if (!running.control().placement().equals(state.placement())) {
        state = stateOf(state.checkpoint());
      }
    } catch (Problem | BadInputException | ServiceFault | Unavailable refusal) {
      if (draft.isChanged()) {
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
    return ledger.load().orElseThrow(() -> Problem.noNetwork(id));
  }

  private Running resume(Checkpoint stored) {
    return Running.of(around, supervisor -> around.host().resume(supervisor, stored.snapshot()));
  }

  /** Resuming adds an event for each service that is gone. */
  private Checkpoint refreshed(Checkpoint stored) {
    return new Checkpoint(
        running.control().snapshot(), stored.declaration(), stored.members(), stored.receipt());
  }

  private State stateOf(Checkpoint checkpoint) {
    State next =
        new State(
            checkpoint, running.supervisor().status(), running.control().placement(), truth.get());
    listener.accept(next);
    return next;
  }
}
