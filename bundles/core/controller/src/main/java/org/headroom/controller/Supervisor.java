package org.headroom.controller;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Watches over the services of one network, and keeps the record of what happened to them. */
public final class Supervisor {
  private static final int EVENTS_KEPT = 1000;

  private final Catalog catalog;
  private final Guard guard;
  private final @Nullable Duration deadline;
  private final boolean tolerant;
  private final Map<Kind, Slot<?>> slots = new EnumMap<>(Kind.class);
  private final Deque<Event> events = new ArrayDeque<>();
  private final Map<String, Long> counts = new ConcurrentHashMap<>();
  private long round;
  private volatile Kind atWork = Kind.SOLVER;

  private Supervisor(Catalog catalog, @Nullable Duration deadline, boolean tolerant) {
    this.catalog = catalog;
    this.guard = new Guard(deadline);
    this.deadline = deadline;
    this.tolerant = tolerant;
  }

  /** For experiments: a fault ends the run, since a result under a fallback would mislead. */
  public static Supervisor strict(Catalog catalog) {
    return new Supervisor(catalog, null, false);
  }

  /**
   * For a part of a live network: a late service is a fault, but the fallback is not its choice.
   */
  public static Supervisor strict(Catalog catalog, Duration deadline) {
    return new Supervisor(catalog, deadline, false);
  }

  /** For a live network: it follows the catalog, and falls back when a service fails or is late. */
  public static Supervisor tolerant(Catalog catalog, Duration deadline) {
    return new Supervisor(catalog, deadline, true);
  }

  /** Makes the place for one kind of service; it is empty until {@link Slot#use}. */
  public <T> Slot<T> slot(Kind kind, Slot.Maker<T> maker) {
    Slot<T> slot = new Slot<>(this, kind, maker);
    slots.put(kind, slot);
    return slot;
  }

  public List<SlotStatus> status() {
    return slots.values().stream().map(Slot::status).toList();
  }

  /** The latest thousand events, oldest first. */
  public List<Event> events() {
    return new ArrayList<>(events);
  }

  /** What the services and the controller have counted, by {@code kind.event}. */
  public Map<String, Long> counts() {
    return new TreeMap<>(counts);
  }

  /** How long one call of a service may take; null if there is no limit. */
  public @Nullable Duration deadline() {
    return deadline;
  }

  /** The kind of service that is being called or started, or else the one that was last. */
  public Kind atWork() {
    return atWork;
  }

  void setAtWork(Kind kind) {
    atWork = kind;
  }

  Catalog catalog() {
    return catalog;
  }

  Guard guard() {
    return guard;
  }

  boolean isTolerant() {
    return tolerant;
  }

  void setRound(long observations) {
    round = observations;
  }

  void count(Kind kind, String event, long times) {
    if (times != 0) {
      counts.merge(kind + "." + event, times, Long::sum);
    }
  }

  /** Adds what was counted elsewhere, by {@code kind.event}. */
  void count(Map<String, Long> more) {
    more.forEach((event, times) -> counts.merge(event, times, Long::sum));
  }

  /** Counts a fault that a fallback will answer; a strict supervisor throws it instead. */
  void tolerate(ServiceFault fault) {
    if (!tolerant) {
      throw fault;
    }
    count(fault.kind(), "faults", 1);
  }

  void record(Kind kind, Event.Type type, String service, String reason) {
    events.add(new Event(round, kind, type, service, reason));
    if (events.size() > EVENTS_KEPT) {
      events.remove();
    }
  }

  void resume(List<Event> earlierEvents, Map<String, Long> earlierCounts) {
    events.addAll(earlierEvents);
    counts.putAll(earlierCounts);
  }
}
