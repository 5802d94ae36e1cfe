package org.headroom.controller;

import java.util.EnumMap;
import java.util.Map;
import org.headroom.api.BadInputException;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/**
 * Which services run a network whose controllers are in other processes. It chooses, follows the
 * catalog and falls back by the same rules as a controller, but it makes no instances.
 */
public final class RemoteServiceSlots {
  private final ServiceSupervisor supervisor;
  private final Map<ServiceKind, ServiceSlot<ConfiguredService>> slots =
      new EnumMap<>(ServiceKind.class);

  /** Takes over the events and counts of a snapshot, if there is one. */
  public RemoteServiceSlots(
      ServiceSupervisor supervisor, ServiceChoices choices, @Nullable ControllerSnapshot from) {
    this.supervisor = supervisor;
    if (from != null) {
      supervisor.resume(from.events(), from.counts());
      supervisor.setRound(from.round());
    }
    for (ServiceKind kind : ServiceKind.values()) {
      if (kind != ServiceKind.SIMULATOR) {
        ServiceSlot<ConfiguredService> slot =
            supervisor.slot(kind, (selection, context) -> selection);
        slot.open(choices, from);
        slots.put(kind, slot);
      }
    }
  }

  /** The fault of a service that failed before it had a place here. */
  public static ServiceFault fault(ServiceKind kind, ServiceChoice choice, String reason) {
    return new ServiceFault(kind, choice.toString(), reason, null);
  }

  /** What should run now. */
  public Map<ServiceKind, ConfiguredService> running() {
    Map<ServiceKind, ConfiguredService> running = new EnumMap<>(ServiceKind.class);
    slots.forEach((kind, slot) -> running.put(kind, slot.instance()));
    return running;
  }

  /** What would run after {@link #use}. */
  public Map<ServiceKind, ConfiguredService> runningWith(ServiceKind kind, ServiceChoice choice) {
    slot(kind);
    Map<ServiceKind, ConfiguredService> running = new EnumMap<>(ServiceKind.class);
    ConfiguredService chosen = supervisor.catalog().select(kind, choice);
    slots.forEach((other, slot) -> running.put(other, other == kind ? chosen : slot.instance()));
    return running;
  }

  public void use(ServiceKind kind, ServiceChoice choice) {
    slot(kind).use(choice);
  }

  public void refresh() {
    slots.values().forEach(ServiceSlot::refresh);
  }

  /** Puts a fallback in the place of a service that failed; a strict supervisor throws instead. */
  public void blame(ServiceKind kind, String reason, @Nullable Throwable cause) {
    supervisor.tolerate(slot(kind).blame(new DeadlineExecutor.Failure(reason, cause)));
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

  private ServiceSlot<ConfiguredService> slot(ServiceKind kind) {
    ServiceSlot<ConfiguredService> slot = slots.get(kind);
    if (slot == null) {
      throw new BadInputException("this network is not simulated, so it has no simulator to swap");
    }
    return slot;
  }
}
