package org.headroom.simulation;

/**
 * How the links that a controller is told differ from the true ones.
 *
 * @param missing whether it is told of one link for all flows, and of nothing else
 * @param hidden the share of the flows that also cross a link that it is not told of
 * @param hiddenCapacity that link's capacity, as a share of what those flows would get without it
 */
public record MapErrors(boolean missing, double hidden, double hiddenCapacity) {
  static final MapErrors NONE = new MapErrors(false, 0, 1);
}
