package org.headroom.controller;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.headroom.api.BadInputException;
import org.headroom.api.service.Context;
import org.headroom.api.service.Resumable;
import org.jspecify.annotations.Nullable;

/**
 * The place of one kind of service in a running network. It runs the wanted service if it can, and
 * else the best one that has not failed. A service that failed is tried again when it is updated,
 * reconfigured or chosen anew, or when no other is left.
 *
 * @param <T> what the service's factory makes
 */
public final class Slot<T> {
  /** Makes an instance from a selection's factory. */
  public interface Maker<T> {
    T make(Selection selection, Context context);
  }

  private record Running<T>(Selection selection, T instance) {
    String name() {
      return selection.choice().toString();
    }

    String bundle() {
      return selection.offer().bundle() + " " + selection.offer().version();
    }
  }

  private final Supervisor supervisor;
  private final Kind kind;
  private final Maker<T> maker;
  private final Map<String, String> failures = new HashMap<>();
  private Choice wanted = Choice.DEFAULT;
  private @Nullable Running<T> running;
  private @Nullable String problem;
  private Saved inherited = Saved.NOTHING;
  private boolean started;

  Slot(Supervisor supervisor, Kind kind, Maker<T> maker) {
    this.supervisor = supervisor;
    this.kind = kind;
    this.maker = maker;
  }

  /** Switches to a service. If it does not exist or does not start, nothing changes. */
  public void use(Choice choice) {
    supervisor.setAtWork(kind);
    Selection selection = supervisor.catalog().select(kind, choice);
    Running<T> next;
    try {
      next = make(selection);
    } catch (ServiceFault fault) {
      throw fault.getCause() instanceof BadInputException bad
          ? bad.at(kind + " " + selection.offer().name())
          : fault;
    }
    wanted = choice;
    failures.clear();
    install(next, null, "chosen");
  }

  /** Starts, from a snapshot if there is one: then a service that is gone is no error. */
  public void open(Lineup lineup, @Nullable Snapshot from) {
    wanted = lineup.get(kind);
    if (from != null) {
      inherited = from.saved().getOrDefault(kind, Saved.NOTHING);
    }
    if (from != null && supervisor.isTolerant()) {
      refresh();
    } else {
      use(wanted);
    }
  }

  /** Catches up with the catalog and with faults; true if another instance now runs. */
  public boolean refresh() {
    if (!supervisor.isTolerant()) {
      return false;
    }
    Running<T> before = running;
    String trouble;
    try {
      Selection selection = supervisor.catalog().select(kind, wanted);
      trouble = settle(selection, null) ? null : failures.get(selection.identity());
    } catch (BadInputException e) {
      trouble = kind + " " + wanted.name() + " is not available: " + e.getMessage();
    }
    if (trouble != null) {
      fallBack(trouble);
    }
    problem = trouble;
    return running != null && (before == null || running.instance() != before.instance());
  }

  /** Calls the running service. Check its answer inside {@code work}, so that it gets the blame. */
  public <R> R call(Function<T, R> work) {
    T instance = instance();
    supervisor.setAtWork(kind);
    try {
      return supervisor.guard().run(() -> work.apply(instance));
    } catch (Guard.Failure failure) {
      throw blame(failure);
    }
  }

  T instance() {
    if (running == null) {
      throw new ServiceFault(
          kind, wanted.name(), "cannot run, and no other " + kind + " can", null);
    }
    return running.instance();
  }

  /** Drops the running service because of a failure, and returns the fault to throw. */
  ServiceFault blame(Guard.Failure failure) {
    Running<T> culprit = running;
    if (culprit == null) {
      return new ServiceFault(kind, wanted.name(), failure.reason(), failure.getCause());
    }
    ServiceFault fault =
        new ServiceFault(kind, culprit.name(), failure.reason(), failure.getCause());
    running = null;
    note(culprit.selection(), fault);
    return fault;
  }

  /**
   * Replaces the instance with a new one of the same service, because what it was given changed.
   */
  void restart(boolean keepState) {
    Running<T> old = running;
    inherited = keepState ? save() : Saved.NOTHING;
    running = null;
    if (old != null) {
      try {
        running = make(old.selection());
        inherited = Saved.NOTHING;
      } catch (ServiceFault fault) {
        note(old.selection(), fault);
        if (!supervisor.isTolerant()) {
          throw fault;
        }
      }
    }
  }

  Saved save() {
    Running<T> now = running;
    if (now == null || !(now.instance() instanceof Resumable resumable)) {
      return inherited;
    }
    try {
      return call(
          unused ->
              new Saved(now.selection().offer().name(), Breach.present(resumable.save(), "state")));
    } catch (ServiceFault fault) {
      if (!supervisor.isTolerant()) {
        throw fault;
      }
      return Saved.NOTHING;
    }
  }

  SlotStatus status() {
    Running<T> now = running;
    return now == null
        ? new SlotStatus(kind, wanted, null, "", problem)
        : new SlotStatus(kind, wanted, now.selection().choice(), now.bundle(), problem);
  }

  private void fallBack(String trouble) {
    for (Offer offer : supervisor.catalog().offers(kind)) {
      try {
        if (settle(Selection.of(offer, Map.of()), trouble)) {
          return;
        }
      } catch (BadInputException e) {
        supervisor.count(kind, "misconfigured", 1);
      }
    }
    if (running != null) {
      supervisor.record(kind, Event.Type.FAULT, running.name(), trouble);
    }
    running = null;
    failures.clear();
  }

  /** Makes sure that a selection runs; false if it has failed, now or earlier. */
  private boolean settle(Selection selection, @Nullable String trouble) {
    if (running != null && running.selection().identity().equals(selection.identity())) {
      return true;
    }
    if (failures.containsKey(selection.identity())) {
      return false;
    }
    try {
      install(make(selection), trouble, problem == null ? "updated" : "available again");
      return true;
    } catch (ServiceFault fault) {
      note(selection, fault);
      return false;
    }
  }

  private Running<T> make(Selection selection) {
    String name = selection.offer().name();
    boolean successor = running == null || running.selection().offer().name().equals(name);
    Saved saved = successor ? save() : Saved.NOTHING;
    Context context =
        selection
            .context()
            .withSaved(saved.service().equals(name) ? saved.bytes() : new byte[0])
            .withCounters((event, times) -> supervisor.count(kind, event, times));
    try {
      return new Running<>(
          selection,
          supervisor.guard().run(() -> Breach.present(maker.make(selection, context), "instance")));
    } catch (Guard.Failure failure) {
      throw new ServiceFault(
          kind,
          selection.choice().toString(),
          failure.reason() + " on starting",
          failure.getCause());
    }
  }

  private void install(Running<T> next, @Nullable String trouble, String reason) {
    if (trouble != null) {
      supervisor.record(kind, Event.Type.FALLBACK, next.name(), trouble);
    } else if (started) {
      supervisor.record(kind, Event.Type.SWAP, next.name(), reason + ", from " + next.bundle());
    }
    running = next;
    problem = trouble;
    inherited = Saved.NOTHING;
    started = true;
  }

  private void note(Selection selection, ServiceFault fault) {
    problem = String.valueOf(fault.getMessage());
    failures.put(selection.identity(), problem);
    supervisor.record(kind, Event.Type.FAULT, selection.choice().toString(), fault.reason());
  }
}
