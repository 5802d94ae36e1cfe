package org.headroom.server.internal.http;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.headroom.cli.JsonFields;
import org.headroom.controller.SlotStatus;
import org.headroom.controller.host.ClusterUnavailableException;
import org.headroom.plugins.PluginFolder;
import org.headroom.plugins.PluginJar;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.headroom.server.internal.live.LiveNetwork;
import org.headroom.server.internal.live.RequestRefusedException;
import org.headroom.server.internal.live.RequestRefusedException.Reason;

/** Plugins that are listed, installed and removed. */
record PluginRoutes(RouteContext context) {
  List<Route> routes() {
    return List.of(
        Route.json("GET", Route.API + "/plugins", request -> list(context.plugins().list())),
        Route.json("PUT", Route.API + "/plugins/{name}", this::install),
        Route.json(
            "DELETE", Route.API + "/plugins/{name}", request -> remove(request.variable("name"))));
  }

  static JsonFields json(PluginJar jar) {
    return new JsonFields()
        .put("file", jar.file())
        .put("state", StatusJson.name(jar.state()))
        .put("bundle", jar.bundle())
        .put("version", jar.version())
        .put("sha256", jar.sha256())
        .put("problem", jar.problem().isEmpty() ? null : jar.problem())
        .put("services", jar.services());
  }

  private static JsonFields list(List<PluginJar> jars) {
    return new JsonFields().put("plugins", jars.stream().map(PluginRoutes::json).toList());
  }

  private JsonFields remove(String name) {
    List<PluginJar> removed = context.plugins().remove(name);
    if (removed.isEmpty()) {
      throw Reason.NOT_FOUND.because(
          "no plugin has the file, bundle or service '%s'; 'headroom plugin list' shows them"
              .formatted(name));
    }
    return list(removed);
  }

  /**
   * The answer has a line in {@code fallbacks} for each network that cannot run the new version, as
   * when a setting or the service itself was renamed.
   */
  private JsonFields install(ApiRequest request) {
    byte[] content = request.body(PluginFolder.MAX_BYTES);
    Map<LiveNetwork, List<SlotStatus>> before = new LinkedHashMap<>();
    context.networks().all().forEach(network -> before.put(network, network.state().services()));
    Set<String> gone = new HashSet<>();
    context.plugins().list().forEach(jar -> gone.addAll(jar.services()));
    PluginJar plugin = context.plugins().install(request.variable("name"), content);
    context.plugins().list().forEach(jar -> jar.services().forEach(gone::remove));
    List<String> fallbacks = new ArrayList<>();
    before.forEach(
        (network, slots) -> {
          String prefix = "network " + network.id() + ": ";
          for (SlotStatus slot : slots) {
            ServiceChoice running = slot.running();
            String asked =
                (running == null || slot.problem() != null ? slot.wanted() : running).name();
            if (gone.contains(slot.kind() + "/" + asked)) {
              // The catalog keeps a withdrawn service for a moment, so the network cannot tell yet.
              fallbacks.add(
                  "%sthe new version has no %s %s, so a fallback takes over; choose again with 'headroom use %2$s NAME'"
                      .formatted(prefix, slot.kind(), asked));
            } else if (plugin.services().contains(slot.kind() + "/" + asked)) {
              problem(network, slot.kind()).ifPresent(problem -> fallbacks.add(prefix + problem));
            }
          }
        });
    return json(plugin).put("fallbacks", fallbacks);
  }

  private static Optional<String> problem(LiveNetwork network, ServiceKind kind) {
    try {
      network.refresh();
    } catch (RequestRefusedException | ClusterUnavailableException e) {
      // The plugin is installed, so this must not turn the answer into an error.
      return Optional.of("it could not try the new version: " + e.getMessage());
    }
    for (SlotStatus slot : network.state().services()) {
      if (slot.kind() == kind && slot.problem() != null) {
        String running = Objects.toString(slot.running(), "nothing");
        return Optional.of(
            "%s runs in place of %s, as %s; install a mended version, or choose again with 'headroom use %s NAME'"
                .formatted(running, slot.wanted(), slot.problem(), kind));
      }
    }
    return Optional.empty();
  }
}
