package org.headroom.server.internal.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.headroom.controller.SlotStatus;
import org.headroom.controller.host.ClusterUnavailableException;
import org.headroom.plugins.PluginJar;
import org.headroom.registry.ServiceChoice;
import org.headroom.server.internal.live.LiveNetwork;
import org.headroom.server.internal.live.RequestRefusedException;

/**
 * Installs a plugin, and finds the networks that cannot run its new version, as when a setting or
 * the service itself was renamed.
 */
final class PluginInstallation {
  private PluginInstallation() {}

  /** The plugin, with a line in {@code fallbacks} for each network that has had to give it up. */
  static ObjectNode run(RouteContext context, String file, byte[] content) {
    Map<LiveNetwork, List<SlotStatus>> before = new LinkedHashMap<>();
    context.networks().all().forEach(network -> before.put(network, network.state().services()));
    Set<String> gone = services(context);
    PluginJar plugin = context.plugins().install(file, content);
    gone.removeAll(services(context));
    List<String> fallbacks = new ArrayList<>();
    before.forEach(
        (network, slots) -> {
          for (SlotStatus slot : slots) {
            String service = serviceOf(slot);
            String prefix = "network " + network.id() + ": ";
            if (gone.contains(service)) {
              // The catalog keeps a withdrawn service for a moment, so the network cannot tell yet.
              fallbacks.add(
                  "%sthe new version has no %s, so a fallback takes over; choose again with 'headroom use %s NAME'"
                      .formatted(prefix, service.replaceFirst("/", " "), slot.kind()));
            } else if (plugin.services().contains(service)) {
              problems(network, slot).forEach(problem -> fallbacks.add(prefix + problem));
            }
          }
        });
    return StatusJson.plugin(plugin).set("fallbacks", JsonTrees.texts(fallbacks));
  }

  /** The service that a network has asked for, as {@code KIND/NAME}. */
  private static String serviceOf(SlotStatus slot) {
    ServiceChoice running = slot.running();
    return slot.kind()
        + "/"
        + (running == null || slot.problem() != null ? slot.wanted() : running).name();
  }

  private static Set<String> services(RouteContext context) {
    Set<String> services = new HashSet<>();
    context.plugins().list().forEach(plugin -> services.addAll(plugin.services()));
    return services;
  }

  private static List<String> problems(LiveNetwork network, SlotStatus earlier) {
    try {
      network.refresh();
    } catch (RequestRefusedException | ClusterUnavailableException e) {
      // The plugin is installed, so this must not turn the answer into an error.
      return List.of("it could not try the new version: " + e.getMessage());
    }
    return network.state().services().stream()
        .filter(slot -> slot.kind() == earlier.kind() && slot.problem() != null)
        .map(
            slot ->
                "%s runs in place of %s, as %s; install a mended version, or choose again with 'headroom use %s NAME'"
                    .formatted(
                        Objects.toString(slot.running(), "nothing"),
                        slot.wanted(),
                        slot.problem(),
                        slot.kind()))
        .toList();
  }
}
