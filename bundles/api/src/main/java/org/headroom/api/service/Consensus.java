package org.headroom.api.service;

import java.util.BitSet;
import org.headroom.api.Peers;
import org.headroom.api.Values;
import org.osgi.annotation.versioning.ConsumerType;

/** Lets the link processes agree on which of them have the highest scores. */
@ConsumerType
public interface Consensus {
  /**
   * Chooses the top {@link #quota} links of the whole network. Of equal scores, the lower {@link
   * Peers#position} wins.
   *
   * @param scores finite and not negative, for this part's links
   * @param share the paper's α, from 0 to 1
   * @return which of this part's links are chosen
   */
  BitSet top(Values scores, double share, Peers peers);

  /** How many links a share is: αM rounded down, as the paper's constraint has it. */
  static int quota(double share, int links) {
    return (int) Math.floor(share * links + 1e-9);
  }

  /** The OSGi service. */
  @ConsumerType
  interface Factory {
    Consensus create(Context context);
  }
}
