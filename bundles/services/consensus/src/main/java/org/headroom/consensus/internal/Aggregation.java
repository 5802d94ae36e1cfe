package org.headroom.consensus.internal;

import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * What one part's link processes can find out by talking to their neighbours. A step is one {@link
 * Peers#fetch}. Each method ends with the same exact answer at every process, so the parts stay in
 * step without any global call.
 */
interface Aggregation {
  /** The largest value of any link. */
  double max(IntToDoubleFunction valueOfLink);

  /** How many links say yes. */
  int count(IntPredicate says);

  /** The steps taken so far. */
  long steps();
}
