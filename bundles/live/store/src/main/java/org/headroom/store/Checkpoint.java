package org.headroom.store;

import java.util.Map;
import org.headroom.controller.ControllerSnapshot;

/**
 * All that a server needs to go on with a network, but for the reports of the open round.
 *
 * @param members the flows that have joined, each with the random number that its token is made of
 * @param receipt a digest of the last round if it came as a whole, to know it again; else empty
 */
public record Checkpoint(
    ControllerSnapshot snapshot,
    NetworkDeclaration declaration,
    Map<String, Long> members,
    String receipt) {
  public Checkpoint {
    members = Map.copyOf(members);
  }
}
