package org.headroom.api;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The utilities of a network's flows, in arrays that nobody changes.
 *
 * @param shapes alpha, min and max of each flow in turn; null when all are plain logs
 * @param groups null when no flow is in one
 */
@SuppressWarnings("ArrayRecordComponent") // Tables are never compared.
record UtilityTable(
    double[] weights, double @Nullable [] shapes, @Nullable Group @Nullable [] groups) {
  private static final double[] PLAIN_LOG = {1, 0, Double.POSITIVE_INFINITY};

  static UtilityTable of(int flows, IntFunction<Utility> utilities) {
    double[] weights = new double[flows];
    double[] shapes = null;
    Group[] groups = null;
    for (int flow = 0; flow < flows; flow++) {
      Utility utility = utilities.apply(flow);
      weights[flow] = utility.weight();
      if (shapes == null && !utility.isPlainLog()) {
        shapes = new double[3 * flows];
        Arrays.setAll(shapes, i -> PLAIN_LOG[i % 3]);
      }
      if (shapes != null) {
        shapes[3 * flow] = utility.alpha();
        shapes[3 * flow + 1] = utility.min();
        shapes[3 * flow + 2] = utility.max();
      }
      if (utility.group() != null) {
        groups = groups == null ? new Group[flows] : groups;
        groups[flow] = utility.group();
      }
    }
    return new UtilityTable(weights, shapes, groups);
  }

  Utility get(int flow) {
    // One allocation for all cases, which the compiler can then remove from a caller's loop.
    return new Utility(
        weights[flow],
        shapes == null ? 1 : shapes[3 * flow],
        shapes == null ? 0 : shapes[3 * flow + 1],
        shapes == null ? Double.POSITIVE_INFINITY : shapes[3 * flow + 2],
        groups == null ? null : groups[flow]);
  }
}
