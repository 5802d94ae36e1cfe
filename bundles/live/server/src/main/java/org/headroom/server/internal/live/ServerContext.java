package org.headroom.server.internal.live;

import java.util.function.Supplier;
import org.headroom.controller.host.ControllerHost;
import org.headroom.registry.ServiceCatalog;

/**
 * What all networks of a server share.
 *
 * @param settings asked anew each time, since settings change while the server runs
 */
public record ServerContext(
    ServiceCatalog catalog, ControllerHost host, Supplier<ServerSettings> settings) {}
