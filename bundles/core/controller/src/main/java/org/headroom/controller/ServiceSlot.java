package org.headroom.controller;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.headroom.api.BadInputException;
import org.headroom.api.service.Context;
import org.headroom.api.service.Resumable;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/**
 * The place of one kind of service in a running network. It runs the wanted service if it can, and
 * else the best one that has not failed. A service that failed is tried again when it is updated,
 * reconfigured or chosen anew, or when no other is left.
 *
 * @param <T> what the service's factory makes
 */
public final class ServiceSlot<T> {
  /** Makes an instance from a selection's factory. */
  public interface Maker<T> {
    T make(ConfiguredService selection, Context context);
  }

  private record Running<T>(ConfiguredService selection, T instance) {
    String name() {
      return selection.choice().toString();
    }

    String bundle() {
      return selection.descriptor().bundle() + " " + selection.descriptor().version();
    }
  }

  private final ServiceSupervisor supervisor;
  private final ServiceKind kind;
  private final Maker<T> maker;
  private final Map<String, String> failures = new HashMap<>();
  private ServiceChoice wanted = ServiceChoice.DEFAULT;
  private @Nullable Running<T> running;
  private @Nullable String problem;
  private SavedServiceState inherited = SavedServiceState.NOTHING;
  private boolean started;

  ServiceSlot(ServiceSupervisor supervisor, ServiceKind kind, Maker<T> maker) {
    this.supervisor = supervisor;
    this.kind = kind;
    this.maker = maker;
  }

  /** Switches to a service. If it does not exist or does not start, nothing changes. */
  public void use(ServiceChoice choice) {
    supervisor.setAtWork(kind);
    ConfiguredService selection = supervisor.catalog().select(kind, choice);
    Running<T> next;
    try {
      next = make(selection);
    } catch (ServiceFault fault) {
      throw fault.getCause() instanceof BadInputException bad
          ? bad.at(kind + " " + selection.descriptor().name())
          : fault;
    }
    wanted = choice;
    failures.clear();
    install(next, null, "chosen");
  }

  /** Starts, from a snapshot if there is one: then a service that is gone is no error. */
  public void open(ServiceChoices choices, @Nullable ControllerSnapshot from) {
    wanted = choices.get(kind);
    if (from != null) {
      inherited = from.saved().getOrDefault(kind, SavedServiceState.NOTHING);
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
      ConfiguredService selection = supervisor.catalog().select(kind, wanted);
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
    } catch (DeadlineExecutor.Failure failure) {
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
  ServiceFault blame(DeadlineExecutor.Failure failure) {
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
    inherited = keepState ? save() : SavedServiceState.NOTHING;
    running = null;
    if (old != null) {
      try {
        running = make(old.selection());
        inherited = SavedServiceState.NOTHING;
      } catch (ServiceFault fault) {
        note(old.selection(), fault);
        if (!supervisor.isTolerant()) {
          throw fault;
        }
      }
    }
  }

  SavedServiceState save() {
    Running<T> now = running;
    if (now == null || !(now.instance() instanceof Resumable resumable)) {
      return inherited;
    }
    try {
      return call(
          unused ->
              new SavedServiceState(
                  now.selection().descriptor().name(),
                  ContractViolation.present(resumable.save(), "state")));
    } catch (ServiceFault fault) {
      if (!supervisor.isTolerant()) {
        throw fault;
      }
      return SavedServiceState.NOTHING;
    }
  }

  SlotStatus status() {
    Running<T> now = running;
    return now == null
        ? new SlotStatus(kind, wanted, null, "", problem)
        : new SlotStatus(kind, wanted, now.selection().choice(), now.bundle(), problem);
  }

  private void fallBack(String trouble) {
    for (ServiceDescriptor descriptor : supervisor.catalog().descriptors(kind)) {
      try {
        if (settle(ConfiguredService.of(descriptor, Map.of()), trouble)) {
          return;
        }
      } catch (BadInputException e) {
        supervisor.count(kind, "misconfigured", 1);
      }
    }
    if (running != null) {
      supervisor.record(kind, ServiceEvent.Type.FAULT, running.name(), trouble);
    }
    running = null;
    failures.clear();
  }

  /** Makes sure that a selection runs; false if it has failed, now or earlier. */
  private boolean settle(ConfiguredService selection, @Nullable String trouble) {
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

  private Running<T> make(ConfiguredService selection) {
    String name = selection.descriptor().name();
    boolean successor = running == null || running.selection().descriptor().name().equals(name);
    SavedServiceState saved = successor ? save() : SavedServiceState.NOTHING;
    Context context =
        selection
            .context()
            .withSaved(saved.service().equals(name) ? saved.bytes() : new byte[0])
            .withCounters((event, times) -> supervisor.count(kind, event, times));
    try {
      return new Running<>(
          selection,
          supervisor
              .guard()
              .run(() -> ContractViolation.present(maker.make(selection, context), "instance")));
    } catch (DeadlineExecutor.Failure failure) {
      throw new ServiceFault(
          kind,
          selection.choice().toString(),
          failure.reason() + " on starting",
          failure.getCause());
    }
  }

  private void install(Running<T> next, @Nullable String trouble, String reason) {
    if (trouble != null) {
      supervisor.record(kind, ServiceEvent.Type.FALLBACK, next.name(), trouble);
    } else if (started) {
      supervisor.record(
          kind, ServiceEvent.Type.SWAP, next.name(), reason + ", from " + next.bundle());
    }
    running = next;
    problem = trouble;
    inherited = SavedServiceState.NOTHING;
    started = true;
  }

  private void note(ConfiguredService selection, ServiceFault fault) {
    problem = String.valueOf(fault.getMessage());
    failures.put(selection.identity(), problem);
    supervisor.record(kind, ServiceEvent.Type.FAULT, selection.choice().toString(), fault.reason());
  }
}
