package org.headroom.server.internal.live;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.headroom.controller.Catalog;
import org.headroom.controller.Host;

/**
 * What all networks of a server share.
 *
 * @param rules asked anew each time, since settings change while the server runs
 * @param log takes a line for the operator
 */
public record Surroundings(
    Catalog catalog, Host host, Supplier<Rules> rules, Consumer<String> log) {}
