package org.headroom.topology;

import org.headroom.api.BadInputException;
import org.headroom.api.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * What a file says about a link's capacity.
 *
 * @param capacity the truth, which only {@code solve} and the simulator may see
 * @param prior what is believed before any observation
 */
public record LinkSpec(@Nullable Double capacity, @Nullable Estimate prior) {
  public LinkSpec {
    if (capacity != null) {
      BadInputException.requirePositive("the capacity", capacity);
    }
  }
}
