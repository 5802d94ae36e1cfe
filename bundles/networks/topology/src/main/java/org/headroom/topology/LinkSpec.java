package org.headroom.topology;

import org.headroom.api.BadInputException;
import org.headroom.api.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * What a file says about a link's capacity.
 *
 * @param capacity the truth, which only {@code solve} and the simulator may see
 * @param prior what is believed before any observation
 * @param curve the congestion service that is its true curve in a simulation; may be empty
 */
public record LinkSpec(@Nullable Double capacity, @Nullable Estimate prior, String curve) {
  public LinkSpec(@Nullable Double capacity, @Nullable Estimate prior) {
    this(capacity, prior, "");
  }

  public LinkSpec {
    if (capacity != null) {
      BadInputException.requirePositive("the capacity", capacity);
    }
  }
}
