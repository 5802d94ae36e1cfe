package org.headroom.inference.adaptive.internal;

import java.util.Arrays;

/**
 * Where a capacity lands when it jumps. It is a mixture of Laplace distributions in log capacity:
 *
 * <pre>
 * 40%  near where it is now, at a scale of 0.2
 * 45%  back at its usual level: the median of the last 256 rounds, as widely as they were spread
 * 10%  back at the highest level of those rounds, which outlasts a long outage
 *  5%  far below, at a scale of 2.5: an outage
 * </pre>
 */
final class JumpTargets {
  /** Levels are recorded in every fourth round. */
  static final int MOST_LEVELS = 64;

  private static final double COMMON = 0.4;
  private static final double RARE = 0.5 - COMMON;
  static final double NEAR_SCALE = 0.2;
  static final double FAR_SCALE = 2.5;

  /** A Laplace distribution's tail at each edge, up to a factor: it spares each round 116 exps. */
  private static final double[] RISING =
      Arrays.stream(Mesh.EDGES).map(edge -> Math.exp(edge / NEAR_SCALE)).toArray();

  private static final double[] FALLING = Arrays.stream(RISING).map(x -> 1 / x).toArray();

  private final double[] fixed = new double[Mesh.CELLS];
  private final double variation;

  /** For a mesh about {@code centre}, given the link's earlier log capacities. */
  JumpTargets(double[] levels, double centre) {
    double[] sorted = levels.length == 0 ? new double[] {centre} : levels.clone();
    Arrays.sort(sorted);
    double usual = sorted[sorted.length / 2];
    double highest = sorted[sorted.length - 1];
    Arrays.setAll(sorted, i -> Math.abs(sorted[i] - usual));
    Arrays.sort(sorted);
    variation = sorted[2 * sorted.length / 3];
    // A few levels say little about the spread.
    double scale = variation + NEAR_SCALE / sorted.length;
    Mesh.addLaplace(fixed, COMMON + RARE / 2, usual - centre, scale);
    Mesh.addLaplace(fixed, RARE, highest - centre, scale);
    double[] outages = new double[Mesh.CELLS];
    Mesh.addLaplace(outages, RARE, 0, FAR_SCALE);
    for (int i = 0; i < Mesh.CELLS / 2; i++) {
      fixed[i] += outages[i];
    }
  }

  /** The distance from the usual level within which the link has stayed two thirds of the time. */
  double variation() {
    return variation;
  }

  /** The mass in each cell, for a jump that starts at this offset from the centre. */
  double[] from(double offset) {
    double[] mass = new double[Mesh.CELLS];
    double up = Math.exp(offset / NEAR_SCALE) / 2;
    double down = 0.25 / up;
    double below = 0;
    for (int i = 0; i < mass.length; i++) {
      double above = Mesh.EDGES[i + 1] < offset ? RISING[i + 1] * down : 1 - FALLING[i + 1] * up;
      mass[i] = fixed[i] + COMMON * (above - below);
      below = above;
    }
    return mass;
  }
}
