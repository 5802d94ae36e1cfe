package org.headroom.api;

import org.osgi.annotation.versioning.ProviderType;

/**
 * How one part of a network talks to the other parts. With one part, as in a single JVM, nothing is
 * sent and the arrays stay as they are, so the same code serves both cases.
 *
 * <p>The methods that take an array are collective: every part must make the same calls in the same
 * order, so a loop must end on a value that all parts share. All parts get the same bits back.
 */
@ProviderType
public interface Peers {
  /** Whether this part is the whole network, so that a kernel may fuse its passes. */
  boolean alone();

  /** The number of links in all parts together (the paper's M). */
  int totalLinks();

  /** The number that one of this part's links has in the whole network. */
  int position(int link);

  /** True in exactly one of the parts that a flow crosses: the one that counts it in totals. */
  boolean counts(int flow);

  /** Turns each flow's sum over this part's links into the sum over its whole route. */
  void sumAlongRoutes(double[] byFlow);

  /** Turns each flow's minimum over this part's links into the minimum over its whole route. */
  void minAlongRoutes(double[] byFlow);

  /** Replaces each element with its sum over all parts. */
  void sum(double[] values);

  /** Replaces each element with its maximum over all parts. */
  void max(double[] values);

  /**
   * Exchanges one value between link processes.
   *
   * @param byLink what each of this part's links offers
   * @param positions the links, of any part, whose values this part wants
   * @param into receives the value of each position
   */
  void fetch(double[] byLink, int[] positions, double[] into);
}
