package org.headroom.server.internal.http;

import java.util.List;
import java.util.function.Supplier;
import org.headroom.plugins.PluginFolder;
import org.headroom.server.internal.live.LiveNetwork;
import org.headroom.server.internal.live.LiveNetworks;
import org.headroom.server.internal.live.ServerContext;

/**
 * What the routes serve.
 *
 * @param problems those of the server as a whole, such as its store's
 */
public record RouteContext(
    ServerContext server,
    LiveNetworks networks,
    PluginFolder plugins,
    AccessTokens tokens,
    Supplier<List<String>> problems,
    String version) {
  LiveNetwork network(ApiRequest request) {
    return networks.get(request.variable("id"));
  }
}
