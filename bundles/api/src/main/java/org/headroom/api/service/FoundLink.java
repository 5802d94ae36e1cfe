package org.headroom.api.service;

import java.util.List;
import org.headroom.api.Belief;

/**
 * A bottleneck that the user did not name. With one flow it is that flow's own.
 *
 * @param id one that no other link has
 * @param flows the ids of those that cross it
 * @param prior the belief about its capacity to start from
 * @param confidence from 0 to 1: how sure the mapper is that just these flows share it
 */
public record FoundLink(String id, List<String> flows, Belief prior, double confidence) {
  public FoundLink {
    flows = List.copyOf(flows);
  }
}
