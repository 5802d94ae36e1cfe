package org.headroom.solver.internal;

import java.util.stream.IntStream;
import org.headroom.api.Incidence;

/**
 * Finds the level at which one link's flows fill it: {@code Σ rate(level) = capacity}. Under
 * max-min the sum is piecewise linear, so Newton's method ends exactly; a bracket keeps it safe.
 */
final class LevelSearch {
  /** After so many trials, every second one halves the bracket. */
  private static final int NEWTON_TRIALS = 8;

  /** Flows whose rate is {@code (weight · level)^power}, held between a min and a max. */
  static final class Flows {
    // A flow's four numbers share a cache line, since links visit their flows in no useful order.
    private final double[] values;

    Flows(int count) {
      values = new double[4 * count];
    }

    void set(int flow, double weight, double power, double min, double max) {
      values[4 * flow] = weight;
      values[4 * flow + 1] = power;
      values[4 * flow + 2] = min;
      values[4 * flow + 3] = max;
    }

    double weight(int flow) {
      return values[4 * flow];
    }

    double power(int flow) {
      return values[4 * flow + 1];
    }

    double min(int flow) {
      return values[4 * flow + 2];
    }

    double max(int flow) {
      return values[4 * flow + 3];
    }

    double rate(int flow, double level) {
      double share = weight(flow) * level;
      double rate = power(flow) == 1 ? share : Math.pow(share, power(flow));
      return Math.max(min(flow), Math.min(max(flow), rate));
    }
  }

  private final Flows flows;
  private int count;
  private double weights;
  private double leastLoad;
  private double mostLoad;

  /** d load / d log level, at the last level tried. */
  private double growth;

  LevelSearch(Incidence crossings) {
    flows = new Flows(IntStream.range(0, crossings.rows()).map(crossings::size).max().orElse(0));
  }

  void clear() {
    count = 0;
    weights = 0;
    leastLoad = 0;
    mostLoad = 0;
  }

  /** Adds one of the network's flows, with the most that it can send whatever this link allows. */
  void add(Flows all, int flow, double max) {
    flows.set(count++, all.weight(flow), all.power(flow), all.min(flow), max);
    weights += all.weight(flow);
    leastLoad += all.min(flow);
    mostLoad += max;
  }

  /** The level, searched from the last one; infinite if the flows cannot overfill the link. */
  double fill(double capacity, double last) {
    // Minimum rates may pass a capacity by rounding.
    double target = Math.max(capacity, leastLoad);
    if (mostLoad <= target) {
      return Double.POSITIVE_INFINITY;
    }
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double level = Double.isFinite(last) ? last : target / weights;
    for (int trial = 0; ; trial++) {
      double load = evaluate(level);
      double next = level + level * ((target - load) / growth);
      if (load == target || next == level) {
        return level;
      }
      low = load < target ? level : low;
      high = load < target ? high : level;
      if (!(next > low && next < high) || (trial > NEWTON_TRIALS && trial % 2 == 0)) {
        next = between(low, high);
      }
      if (!(next > low && next < high)) {
        return level;
      }
      level = next;
    }
  }

  /** Returns the load at a level, and sets its growth. */
  private double evaluate(double level) {
    double load = 0;
    growth = 0;
    for (int i = 0; i < count; i++) {
      double rate = flows.rate(i, level);
      load += rate;
      growth += rate > flows.min(i) && rate < flows.max(i) ? flows.power(i) * rate : 0;
    }
    return load;
  }

  private static double between(double low, double high) {
    return low == 0 ? high / 2 : Double.isFinite(high) ? Math.sqrt(low) * Math.sqrt(high) : 2 * low;
  }
}
