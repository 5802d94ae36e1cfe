package org.headroom.cluster.internal.links;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.NetworkControl;
import org.headroom.controller.ServiceSlot;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/**
 * Which services run a network whose controllers are on the members. These are a controller's
 * slots, with its rules for choosing and falling back, but they make no instances.
 */
final class RemoteServiceSlots {
  private final ServiceCatalog catalog;
  private final Map<ServiceKind, ServiceSlot<ConfiguredService>> slots =
      new EnumMap<>(ServiceKind.class);

  RemoteServiceSlots(
      ServiceSupervisor supervisor, ServiceChoices choices, @Nullable ControllerSnapshot from) {
    catalog = supervisor.catalog();
    for (ServiceKind kind : ServiceKind.chosen()) {
      if (kind != ServiceKind.SIMULATOR) {
        slots.put(kind, supervisor.slot(kind, (service, context) -> service));
        get(kind).open(choices, from);
      }
    }
  }

  ServiceSlot<ConfiguredService> get(ServiceKind kind) {
    NetworkControl.requireSwappable(kind);
    return Objects.requireNonNull(slots.get(kind));
  }

  /** The services of those kinds that have one. */
  Map<ServiceKind, ConfiguredService> available() {
    Map<ServiceKind, ConfiguredService> available = new EnumMap<>(ServiceKind.class);
    slots.forEach(
        (kind, slot) ->
            available.compute(kind, (key, none) -> slot.isEmpty() ? null : slot.instance()));
    return available;
  }

  /** What should run now; a {@link ServiceFault} if some kind has no service. */
  Map<ServiceKind, ConfiguredService> running() {
    return runningWith(Map.of());
  }

  /** What would run after a swap. */
  Map<ServiceKind, ConfiguredService> runningWith(Map<ServiceKind, ServiceChoice> swaps) {
    Map<ServiceKind, ConfiguredService> running = new EnumMap<>(ServiceKind.class);
    swaps.forEach((kind, choice) -> running.put(kind, catalog.select(kind, choice)));
    slots.forEach((kind, slot) -> running.computeIfAbsent(kind, unused -> slot.instance()));
    return running;
  }

  void refresh() {
    slots.values().forEach(ServiceSlot::refresh);
  }
}
