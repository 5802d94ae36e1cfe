package org.headroom.server.internal.http;

import java.util.List;
import java.util.function.Supplier;
import org.headroom.plugins.PluginFolder;
import org.headroom.server.internal.live.LiveNetwork;
import org.headroom.server.internal.live.Networks;
import org.headroom.server.internal.live.Surroundings;

/**
 * What the routes serve.
 *
 * @param problems those of the server as a whole, such as its store's
 */
public record Backend(
    Surroundings around,
    Networks networks,
    PluginFolder plugins,
    Tokens tokens,
    Supplier<List<String>> problems,
    String version) {
  LiveNetwork network(Call call) {
    return networks.get(call.variable("id"));
  }
}
