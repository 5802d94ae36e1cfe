package org.headroom.server.internal.live;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.headroom.controller.host.ControllerHost;
import org.headroom.registry.ServiceCatalog;

/**
 * What all networks of a server share.
 *
 * @param rules asked anew each time, since settings change while the server runs
 * @param log takes a line for the operator
 */
public record ServerContext(
    ServiceCatalog catalog,
    ControllerHost host,
    Supplier<ServerSettings> rules,
    Consumer<String> log) {}
