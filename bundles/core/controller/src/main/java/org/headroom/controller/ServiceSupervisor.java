package org.headroom.controller;

import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.LongSupplier;
import org.headroom.api.service.Context;
import org.headroom.common.Digests;
import org.headroom.common.PluginFrames;
import org.headroom.common.TimedCall;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/** Watches over the services of one network, and keeps the record of what happened to them. */
public final class ServiceSupervisor implements AutoCloseable {
  private static final System.Logger LOG = System.getLogger(ServiceSupervisor.class.getName());
  private static final String THREAD = "headroom-service";
  private static final int EVENTS_KEPT = 1000;

  /** Enough tries to get past two failing services of each kind that a controller has. */
  private static final int TRIES = 12;

  private final ServiceCatalog catalog;

  private final @Nullable Duration deadline;
  private final boolean tolerant;
  private final LongSupplier nanoTime;
  private final Map<ServiceKind, ServiceSlot<?>> slots = new EnumMap<>(ServiceKind.class);
  private final Deque<ServiceEvent> events = new ConcurrentLinkedDeque<>();
  private final Map<String, Long> counts = new ConcurrentHashMap<>();
  private final NumberCollector recorded = new NumberCollector();
  private long seed;
  private long round;
  private volatile ServiceKind atWork = ServiceKind.SOLVER;

  private ServiceSupervisor(
      ServiceCatalog catalog,
      @Nullable Duration deadline,
      boolean tolerant,
      LongSupplier nanoTime) {
    this.catalog = catalog;

    this.deadline = deadline;
    this.tolerant = tolerant;
    this.nanoTime = nanoTime;
  }

  /** For experiments: a fault ends the run, since a result under a fallback would mislead. */
  public static ServiceSupervisor strict(ServiceCatalog catalog) {
    return strict(catalog, null);
  }

  /**
   * As {@link #strict(ServiceCatalog)}, and a call that misses the deadline, if any, is a fault.
   */
  public static ServiceSupervisor strict(ServiceCatalog catalog, @Nullable Duration deadline) {
    return new ServiceSupervisor(catalog, deadline, false, System::nanoTime);
  }

  /** For a live network: it follows the catalog, and falls back when a service fails or is late. */
  public static ServiceSupervisor tolerant(ServiceCatalog catalog, Duration deadline) {
    return tolerant(catalog, deadline, System::nanoTime);
  }

  /** Takes the clock for the pauses before a failed service is tried again. */
  public static ServiceSupervisor tolerant(
      ServiceCatalog catalog, Duration deadline, LongSupplier nanoTime) {
    return new ServiceSupervisor(catalog, deadline, true, nanoTime);
  }

  /** Makes the place for one kind of service; it is empty until {@link ServiceSlot#use}. */
  public <T> ServiceSlot<T> slot(
      ServiceKind kind, BiFunction<ConfiguredService, Context, T> maker) {
    ServiceSlot<T> slot =
        new ServiceSlot<>(this, kind, maker, new RetrySchedule(nanoTime, deadline));
    slots.put(kind, slot);
    return slot;
  }

  /** The same, for the kind that has this type of factory. */
  <F, T> ServiceSlot<T> slot(Class<F> type, BiFunction<F, Context, T> create) {
    return slot(
        ServiceKind.of(type), (chosen, context) -> create.apply(chosen.factory(type), context));
  }

  /** Swaps the service in a controller's slot. */
  void use(ServiceKind kind, ServiceChoice choice) {
    Objects.requireNonNull(slots.get(kind)).use(choice);
  }

  /**
   * Makes an attempt, and makes it again with a fallback for each service that fails in it. A
   * strict supervisor throws the first fault instead.
   *
   * @param refresh refreshes the slots, which puts the fallback in place
   * @return the last fault, if no service of its kind is left or too many have failed
   */
  public Optional<ServiceFault> tryWithFallbacks(Runnable attempt, Runnable refresh) {
    for (int tries = 1; ; tries++) {
      try {
        attempt.run();
        return Optional.empty();
      } catch (ServiceFault fault) {
        tolerate(fault);
        refresh.run();
        ServiceSlot<?> slot = slots.get(fault.kind());
        if (tries == TRIES || slot == null || slot.isEmpty()) {
          return Optional.of(fault);
        }
      }
    }
  }

  /** Drops all services. */
  @Override
  public void close() {
    slots.values().forEach(ServiceSlot::close);
  }

  /** Runs a plugin's code. Whatever goes wrong is blamed, with a reason that a user can read. */
  <R> R run(Callable<R> work, BiFunction<String, Throwable, ServiceFault> blame) {
    try {
      return TimedCall.run(THREAD, deadline, work);
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      LOG.log(Level.DEBUG, "a service failed", cause);
      throw blame.apply(
          cause instanceof ContractViolation
              ? "returned " + cause.getMessage()
              : "threw " + cause + PluginFrames.of(cause),
          cause);
    } catch (TimeoutException e) {
      throw blame.apply(Objects.requireNonNull(e.getMessage()), e);
    }
  }

  /** An instance's work is done by now, so a failure here is only counted. */
  void cleanUp(ServiceKind kind, List<Runnable> cleanups) {
    for (Runnable cleanup : cleanups) {
      try {
        TimedCall.run(THREAD, deadline, Executors.callable(cleanup));
      } catch (ExecutionException | TimeoutException e) {
        LOG.log(Level.DEBUG, "a service failed to clean up", e);
        count(kind, "failed cleanups", 1);
      }
    }
  }

  public List<SlotStatus> status() {
    return slots.values().stream().map(ServiceSlot::status).toList();
  }

  /** The latest thousand events, oldest first. */
  public List<ServiceEvent> events() {
    return new ArrayList<>(events);
  }

  /** What the services and the controller have counted, by {@code kind.event}. */
  public Map<String, Long> counts() {
    return new TreeMap<>(counts);
  }

  /** What the services record. */
  public NumberCollector recorded() {
    return recorded;
  }

  /** Sets the seed from which those of the services follow; call it before any starts. */
  void setSeed(long ofRun) {
    seed = ofRun;
  }

  /** A context with the seed for a kind of service, whose counts, events and numbers come here. */
  Context connect(ServiceKind kind, ConfiguredService service) {
    return service
        .context()
        .withEvents(
            change -> record(kind, ServiceEvent.Type.MODE, service.choice().toString(), change))
        .withSeed(Digests.seed(seed, kind.toString()))
        .withCounters((event, times) -> count(kind, event, times))
        .withRecorder(recorded.recorder(kind.toString()));
  }

  /** How long one call of a service may take; null if there is no limit. */
  public @Nullable Duration deadline() {
    return deadline;
  }

  /** The kind of service that is being called or started, or else the one that was last. */
  public ServiceKind atWork() {
    return atWork;
  }

  void setAtWork(ServiceKind kind) {
    atWork = kind;
  }

  public ServiceCatalog catalog() {
    return catalog;
  }

  boolean isTolerant() {
    return tolerant;
  }

  /** Sets the round that events are recorded under. */
  public void setRound(long observations) {
    round = observations;
  }

  void count(ServiceKind kind, String event, long times) {
    if (times != 0) {
      counts.merge(kind + "." + event, times, Long::sum);
    }
  }

  /** Adds what was counted elsewhere, by {@code kind.event}. */
  public void count(Map<String, Long> more) {
    more.forEach((event, times) -> counts.merge(event, times, Long::sum));
  }

  /** Counts a fault that a fallback will answer; a strict supervisor throws it instead. */
  void tolerate(ServiceFault fault) {
    if (!tolerant) {
      throw fault;
    }
    count(fault.kind(), "faults", 1);
  }

  /** Takes over the changes of mode that services elsewhere have announced in this round. */
  public void recordModes(List<ServiceEvent> announced) {
    announced.stream()
        .filter(event -> event.isModeOf(round))
        .forEach(event -> record(event.kind(), event.type(), event.service(), event.reason()));
  }

  void record(ServiceKind kind, ServiceEvent.Type type, String service, String reason) {
    events.add(new ServiceEvent(round, kind, type, service, reason));
    if (events.size() > EVENTS_KEPT) {
      events.remove();
    }
  }

  /** Takes over the round, the events and the counts of a snapshot. */
  public void resume(ControllerSnapshot snapshot) {
    round = snapshot.round();
    events.addAll(snapshot.events());
    counts.putAll(snapshot.counts());
  }
}
