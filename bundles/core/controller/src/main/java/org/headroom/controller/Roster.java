package org.headroom.controller;

import java.util.EnumMap;
import java.util.Map;
import org.headroom.api.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * Which services run a network whose controllers are in other processes. It chooses, follows the
 * catalog and falls back by the same rules as a controller, but it makes no instances.
 */
public final class Roster {
  private final Supervisor supervisor;
  private final Map<Kind, Slot<Selection>> slots = new EnumMap<>(Kind.class);

  /** Takes over the events and counts of a snapshot, if there is one. */
  public Roster(Supervisor supervisor, Lineup lineup, @Nullable Snapshot from) {
    this.supervisor = supervisor;
    if (from != null) {
      supervisor.resume(from.events(), from.counts());
      supervisor.setRound(from.round());
    }
    for (Kind kind : Kind.values()) {
      if (kind != Kind.SIMULATOR) {
        Slot<Selection> slot = supervisor.slot(kind, (selection, context) -> selection);
        slot.open(lineup, from);
        slots.put(kind, slot);
      }
    }
  }

  /** The fault of a service that failed before it had a place here. */
  public static ServiceFault fault(Kind kind, Choice choice, String reason) {
    return new ServiceFault(kind, choice.toString(), reason, null);
  }

  /** What should run now. */
  public Map<Kind, Selection> running() {
    Map<Kind, Selection> running = new EnumMap<>(Kind.class);
    slots.forEach((kind, slot) -> running.put(kind, slot.instance()));
    return running;
  }

  /** What would run after {@link #use}. */
  public Map<Kind, Selection> runningWith(Kind kind, Choice choice) {
    slot(kind);
    Map<Kind, Selection> running = new EnumMap<>(Kind.class);
    Selection chosen = supervisor.catalog().select(kind, choice);
    slots.forEach((other, slot) -> running.put(other, other == kind ? chosen : slot.instance()));
    return running;
  }

  public void use(Kind kind, Choice choice) {
    slot(kind).use(choice);
  }

  public void refresh() {
    slots.values().forEach(Slot::refresh);
  }

  /** Puts a fallback in the place of a service that failed; a strict supervisor throws instead. */
  public void blame(Kind kind, String reason, @Nullable Throwable cause) {
    supervisor.tolerate(slot(kind).blame(new Guard.Failure(reason, cause)));
    refresh();
  }

  /** Sets the round that events are recorded under. */
  public void setRound(long round) {
    supervisor.setRound(round);
  }

  /** Adds to the supervisor's counts. */
  public void count(Map<String, Long> more) {
    supervisor.count(more);
  }

  private Slot<Selection> slot(Kind kind) {
    Slot<Selection> slot = slots.get(kind);
    if (slot == null) {
      throw new BadInputException("this network is not simulated, so it has no simulator to swap");
    }
    return slot;
  }
}
