package org.headroom.server.internal.live;

import java.util.function.Supplier;
import org.headroom.controller.host.ControllerHost;
import org.headroom.registry.ServiceCatalog;

/** What all networks of a server share. */
public record ServerContext(
    ServiceCatalog catalog, ControllerHost host, Supplier<ServerSettings> latest) {
  /** Ask anew each time, since settings change while the server runs. */
  public ServerSettings settings() {
    return latest.get();
  }
}
