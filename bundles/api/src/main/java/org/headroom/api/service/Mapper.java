package org.headroom.api.service;

import java.util.List;
import org.headroom.api.Belief;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Shortfalls in, links out: it finds the bottlenecks that the user's routes leave out. The
 * controller puts them after the user's links, and all other services take them as any link.
 */
@ConsumerType
public interface Mapper extends Resumable {
  /**
   * Called before the inference sees a round.
   *
   * @param round on the user's links, and then on those of {@code found}
   * @param beliefs about the same links, before this round
   * @return the found links from this round on; one whose id stays keeps its belief
   */
  List<FoundLink> revise(Shortfalls round, List<FoundLink> found, List<Belief> beliefs);

  /** The OSGi service. */
  @ConsumerType
  interface Factory {
    Mapper create(Context context);
  }
}
