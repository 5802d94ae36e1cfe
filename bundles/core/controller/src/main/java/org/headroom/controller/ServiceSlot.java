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
  /** Makes an instance from a service's factory. */
  public interface Maker<T> {
    T make(ConfiguredService service, Context context);
  }

  private record Running<T>(ConfiguredService service, T instance) {
    String name() {
      return service.choice().toString();
    }

    String bundle() {
      return service.descriptor().bundle() + " " + service.descriptor().version();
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
    ConfiguredService service = supervisor.catalog().select(kind, choice);
    Running<T> next;
    try {
      next = make(service);
    } catch (ServiceFault fault) {
      throw fault.getCause() instanceof BadInputException bad
          ? bad.at(kind + " " + service.descriptor().name())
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
    String obstacle;
    try {
      ConfiguredService service = supervisor.catalog().select(kind, wanted);
      obstacle = ensureRunning(service, null) ? null : failures.get(service.identity());
    } catch (BadInputException e) {
      obstacle = kind + " " + wanted.name() + " is not available: " + e.getMessage();
    }
    if (obstacle != null) {
      fallBack(obstacle);
    }
    problem = obstacle;
    return running != null && (before == null || running.instance() != before.instance());
  }

  /** Calls the running service. Check its answer inside {@code work}, so that it gets the blame. */
  public <R> R call(Function<T, R> work) {
    T instance = instance();
    supervisor.setAtWork(kind);
    try {
      return supervisor.executor().run(() -> work.apply(instance));
    } catch (DeadlineExecutor.Failure failure) {
      throw blame(failure.reason(), failure.getCause());
    }
  }

  public T instance() {
    if (running == null) {
      throw new ServiceFault(
          kind, wanted.name(), "cannot run, and no other " + kind + " can", null);
    }
    return running.instance();
  }

  /** Drops the running service because of a failure, and returns the fault to throw. */
  public ServiceFault blame(String reason, @Nullable Throwable cause) {
    Running<T> failed = running;
    if (failed == null) {
      return new ServiceFault(kind, wanted.name(), reason, cause);
    }
    ServiceFault fault = new ServiceFault(kind, failed.name(), reason, cause);
    running = null;
    recordFailure(failed.service(), fault);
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
        running = make(old.service());
        inherited = SavedServiceState.NOTHING;
      } catch (ServiceFault fault) {
        recordFailure(old.service(), fault);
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
                  now.service().descriptor().name(),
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
        : new SlotStatus(kind, wanted, now.service().choice(), now.bundle(), problem);
  }

  private void fallBack(String obstacle) {
    for (ServiceDescriptor descriptor : supervisor.catalog().descriptors(kind)) {
      try {
        if (ensureRunning(ConfiguredService.of(descriptor, Map.of()), obstacle)) {
          return;
        }
      } catch (BadInputException e) {
        supervisor.count(kind, "misconfigured", 1);
      }
    }
    if (running != null) {
      supervisor.record(kind, ServiceEvent.Type.FAULT, running.name(), obstacle);
    }
    running = null;
    failures.clear();
  }

  /** Makes sure that a service runs; false if it has failed, now or earlier. */
  private boolean ensureRunning(ConfiguredService service, @Nullable String obstacle) {
    if (running != null && running.service().identity().equals(service.identity())) {
      return true;
    }
    if (failures.containsKey(service.identity())) {
      return false;
    }
    try {
      install(make(service), obstacle, problem == null ? "updated" : "available again");
      return true;
    } catch (ServiceFault fault) {
      recordFailure(service, fault);
      return false;
    }
  }

  private Running<T> make(ConfiguredService service) {
    String name = service.descriptor().name();
    boolean successor = running == null || running.service().descriptor().name().equals(name);
    SavedServiceState saved = successor ? save() : SavedServiceState.NOTHING;
    Context context =
        service
            .context()
            .withSaved(saved.service().equals(name) ? saved.bytes() : new byte[0])
            .withCounters((event, times) -> supervisor.count(kind, event, times));
    try {
      return new Running<>(
          service,
          supervisor
              .executor()
              .run(() -> ContractViolation.present(maker.make(service, context), "instance")));
    } catch (DeadlineExecutor.Failure failure) {
      throw new ServiceFault(
          kind, service.choice().toString(), failure.reason() + " on starting", failure.getCause());
    }
  }

  private void install(Running<T> next, @Nullable String obstacle, String reason) {
    if (obstacle != null) {
      supervisor.record(kind, ServiceEvent.Type.FALLBACK, next.name(), obstacle);
    } else if (started) {
      supervisor.record(
          kind, ServiceEvent.Type.SWAP, next.name(), reason + ", from " + next.bundle());
    }
    running = next;
    problem = obstacle;
    inherited = SavedServiceState.NOTHING;
    started = true;
  }

  private void recordFailure(ConfiguredService service, ServiceFault fault) {
    problem = String.valueOf(fault.getMessage());
    failures.put(service.identity(), problem);
    supervisor.record(kind, ServiceEvent.Type.FAULT, service.choice().toString(), fault.reason());
  }
}
