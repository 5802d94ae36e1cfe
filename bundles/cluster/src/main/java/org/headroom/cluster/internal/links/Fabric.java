package org.headroom.cluster.internal.links;

import java.time.Duration;
import java.util.Optional;
import org.headroom.controller.Offer;

/** A cluster, as one who gives it orders sees it. */
public interface Fabric {
  /** How many members are listed, whether they are up or not. */
  int size();

  /** How long to go on trying while members come and go. */
  Duration patience();

  /** Why the members cannot run a service; empty if they can. */
  Optional<String> objection(Offer offer);

  /** Makes room for the parts of a network. */
  Crew crew(int parts);
}
