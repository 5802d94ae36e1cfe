package org.headroom.store;

import org.eclipse.collections.api.map.primitive.ObjectLongMap;
import org.headroom.controller.ControllerSnapshot;

/**
 * All that a server needs to go on with a network, but for the reports of the open round.
 *
 * @param <D> what the administrator said about the network, which the store does not look into
 * @param members the flows that have joined, each with the random number that its token is made of
 * @param receipt a digest of the last round if it came as a whole, to know it again; else empty
 */
public record Checkpoint<D>(
    ControllerSnapshot snapshot, D declaration, ObjectLongMap<String> members, String receipt) {}
