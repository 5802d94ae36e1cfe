package org.headroom.controller;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.headroom.api.BadInputException;
import org.headroom.api.service.Context;
import org.headroom.api.service.Resumable;
import org.headroom.common.StuckThreads;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/**
 * The place of one kind of service in a running network. It runs the wanted service if it can, and
 * else the best one that has not failed. A service that failed is tried again at once when it is
 * updated, reconfigured or chosen anew, and otherwise as the {@link RetrySchedule} allows.
 *
 * @param <T> what the service's factory makes
 */
public final class ServiceSlot<T> {
  /** An instance, with what it wants done when it is dropped. */
  private record Running<T>(ConfiguredService service, T instance, List<Runnable> cleanups) {
    String name() {
      return service.choice().toString();
    }
  }

  private final ServiceSupervisor supervisor;
  private final ServiceKind kind;
  private final BiFunction<ConfiguredService, Context, T> maker;
  private final RetrySchedule failures;
  private ServiceChoice wanted = ServiceChoice.DEFAULT;
  private @Nullable Running<T> running;
  private @Nullable String problem;
  private SavedServiceState inherited = SavedServiceState.NOTHING;
  private boolean started;

  /** By name, what the services that were swapped out had saved, for when they come back. */
  private final Map<String, SavedServiceState> parked = new HashMap<>();

  ServiceSlot(
      ServiceSupervisor supervisor,
      ServiceKind kind,
      BiFunction<ConfiguredService, Context, T> maker,
      RetrySchedule failures) {
    this.supervisor = supervisor;
    this.kind = kind;
    this.maker = maker;
    this.failures = failures;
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
          ? bad.at(service.descriptor().title())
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
    if (!runBest(false) && !runBest(true) && running != null) {
      supervisor.record(kind, ServiceEvent.Type.FAULT, running.name(), String.valueOf(problem));
      close();
    }
    return running != null && (before == null || running.instance() != before.instance());
  }

  /** Calls the running service. Check its answer inside {@code work}, so that it gets the blame. */
  public <R> R call(Function<T, R> work) {
    return call(this, work);
  }

  /** Calls a service that calls that of another slot, and blames the one at work if it fails. */
  <R> R call(ServiceSlot<?> inner, Function<T, R> work) {
    T instance = instance();
    supervisor.setAtWork(kind);
    return supervisor.run(
        () -> work.apply(instance),
        (reason, cause) -> (supervisor.atWork() == inner.kind ? inner : this).blame(reason, cause));
  }

  public boolean isEmpty() {
    return running == null;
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
    if (running == null) {
      return new ServiceFault(kind, wanted.name(), reason, cause);
    }
    ConfiguredService failed = running.service();
    ServiceFault fault = ServiceFault.of(kind, failed, reason, cause);
    close();
    parked.remove(failed.descriptor().name());
    recordFailure(failed, fault);
    return fault;
  }

  /**
   * Replaces the instance with a new one of the same service, because what it was given changed.
   */
  void restart(boolean keepState) {
    Running<T> old = running;
    inherited = keepState ? save() : SavedServiceState.NOTHING;
    if (!keepState) {
      parked.clear();
    }
    close();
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

  /** Drops the instance, and ends what it has started. */
  void close() {
    if (running != null) {
      supervisor.cleanUp(kind, running.cleanups());
    }
    running = null;
  }

  SlotStatus status() {
    ConfiguredService now = running == null ? null : running.service();
    return now == null
        ? new SlotStatus(kind, wanted, null, "", problem)
        : new SlotStatus(kind, wanted, now.choice(), now.descriptor().origin(), problem);
  }

  /** Runs the wanted service, or else the best fallback; false if none can run. */
  private boolean runBest(boolean lastResort) {
    String obstacle;
    try {
      ConfiguredService service = supervisor.catalog().select(kind, wanted);
      if (ensureRunning(service, null, lastResort)) {
        problem = null;
        return true;
      }
      obstacle = failures.problem(service.identity());
    } catch (BadInputException e) {
      obstacle = kind + " " + wanted.name() + " is not available: " + e.getMessage();
    }
    for (ServiceDescriptor descriptor : supervisor.catalog().descriptors(kind)) {
      try {
        ConfiguredService fallback =
            ConfiguredService.of(supervisor.catalog(), descriptor, Map.of());
        if (ensureRunning(fallback, obstacle, lastResort)) {
          problem = obstacle;
          return true;
        }
      } catch (BadInputException e) {
        supervisor.count(kind, "misconfigured", lastResort ? 0 : 1);
      }
    }
    problem = obstacle;
    return false;
  }

  /** Makes sure that a service runs; false if it has failed, now or earlier. */
  private boolean ensureRunning(
      ConfiguredService service, @Nullable String obstacle, boolean lastResort) {
    if (running != null && running.service().identity().equals(service.identity())) {
      return true;
    }
    if (!failures.allows(service.identity(), lastResort)) {
      return false;
    }
    try {
      install(make(service), obstacle, problem == null ? "updated" : "available again");
      return true;
    } catch (ServiceFault fault) {
      // A start that fails as it did before is no news, and would push older events out.
      if (Objects.equals(fault.getMessage(), failures.problem(service.identity()))) {
        failures.add(service.identity(), fault);
      } else {
        recordFailure(service, fault);
      }
      return false;
    }
  }

  private Running<T> make(ConfiguredService service) {
    Optional<String> stuck = StuckThreads.describe(service.identity());
    if (stuck.isPresent()) {
      throw new ServiceFault(
          kind,
          service.choice().toString(),
          "is not started again, as " + stuck.get() + "; update its plugin or restart the process",
          new TimeoutException());
    }
    SavedServiceState present = save();
    parked.put(present.service(), present);
    byte[] saved = parked.getOrDefault(service.choice().name(), SavedServiceState.NOTHING).bytes();
    List<Runnable> cleanups = new CopyOnWriteArrayList<>();
    Context context =
        supervisor.connect(kind, service).withCleanups(cleanups::add).withSaved(saved);
    T instance =
        supervisor.run(
            () -> ContractViolation.present(maker.apply(service, context), "instance"),
            (reason, cause) -> {
              supervisor.cleanUp(kind, cleanups);
              return ServiceFault.of(kind, service, reason + " on starting", cause);
            });
    return new Running<>(service, instance, cleanups);
  }

  private void install(Running<T> next, @Nullable String obstacle, String reason) {
    if (obstacle != null) {
      supervisor.record(kind, ServiceEvent.Type.FALLBACK, next.name(), obstacle);
    } else if (started) {
      String origin = next.service().descriptor().origin();
      supervisor.record(kind, ServiceEvent.Type.SWAP, next.name(), reason + ", from " + origin);
    }
    close();
    running = next;
    parked.remove(next.service().descriptor().name());
    problem = obstacle;
    inherited = SavedServiceState.NOTHING;
    started = true;
  }

  private void recordFailure(ConfiguredService service, ServiceFault fault) {
    problem = String.valueOf(fault.getMessage());
    failures.add(service.identity(), fault);
    supervisor.record(kind, ServiceEvent.Type.FAULT, service.choice().toString(), fault.reason());
  }
}
