package org.headroom.server.internal.http;

import static java.util.function.Predicate.not;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.plugins.PluginFolder;
import org.headroom.plugins.PluginJar;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.headroom.server.ProxyState;
import org.headroom.server.internal.live.LiveNetwork;
import org.headroom.server.internal.live.LiveNetworks;
import org.headroom.server.internal.live.ServerContext;
import org.headroom.text.Ids;

/**
 * What the routes serve.
 *
 * @param problems those of the server as a whole, such as its store's
 */
public record RouteContext(
    ServerContext server,
    LiveNetworks networks,
    ProxyState proxy,
    PluginFolder plugins,
    AccessTokens tokens,
    Supplier<List<String>> problems,
    String version) {
  /** Trims and composes the ids of a path, as those of a body are, so that both name the same. */
  Map<String, String> withPlainIds(Map<String, String> path) {
    Map<String, String> plain = new HashMap<>(path);
    plain.computeIfPresent("id", (name, id) -> Ids.trim(id));
    // A flow that joined under release 1.0.0 has its id, and its token, as it was sent.
    Optional<Network> present =
        networks.find(plain.getOrDefault("id", "")).map(live -> live.state().network());
    plain.computeIfPresent(
        "flow",
        (name, id) -> present.isPresent() && present.get().flow(id) >= 0 ? id : Ids.trim(id));
    return plain;
  }

  LiveNetwork network(ApiRequest request) {
    return networks.get(request.variable("id"));
  }

  StatusJson status(LiveNetwork network) {
    return new StatusJson(network, network.state(), proxy);
  }

  Stream<StatusJson> statuses() {
    return networks.all().stream().map(this::status);
  }

  List<String> pluginProblems() {
    return plugins.list().stream().map(PluginJar::problem).filter(not(String::isEmpty)).toList();
  }

  /**
   * Refuses the choice of a service that is not installed. Its file may have been saved a moment
   * ago, so the plugins folder is read first, and the refusal says which files did not load.
   */
  void requireInstalled(ServiceKind kind, ServiceChoice choice) {
    try {
      server.catalog().select(kind, choice);
    } catch (BadInputException early) {
      plugins.sync();
      try {
        server.catalog().select(kind, choice);
      } catch (BadInputException e) {
        String failures = String.join("; ", pluginProblems());
        throw failures.isEmpty()
            ? e
            : new BadInputException(e.getMessage() + " (not loaded: " + failures + ")", e);
      }
    }
  }
}
