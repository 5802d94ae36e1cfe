package org.headroom.inference.grid.internal;

/**
 * How a capacity may change between rounds. After a Gaussian drift, with a Laplace density of
 * jumps: {@code mass(b) ← (1 − hazard) · mass(b) + hazard · Laplace(log(b / median); jump) ·
 * weight(b)}.
 *
 * <p>A jump starts from the median, not from each cell, so it needs no convolution. The weight is
 * 1, and up to {@code vigilance} for b below the load: missing such a jump is costly, and the next
 * clear round refutes it, so that weight does not pile up and bias the belief.
 */
final class CapacityTransition {
  /** The largest share that a cell gives each neighbour in one pass of the drift. */
  private static final double MOST_LEAK = 0.25;

  private final double stay;
  private final double vigilance;
  private final double[] jumps = new double[2 * LogCapacityGrid.CELLS];
  private final int reach;
  private final int passes;
  private final double leak;

  CapacityTransition(double hazard, double jump, double vigilance, double drift) {
    this.stay = 1 - hazard;
    this.vigilance = vigilance;
    double decay = LogCapacityGrid.STEP / jump;
    for (int i = 0; i < jumps.length; i++) {
      jumps[i] =
          hazard * Math.tanh(decay / 2) * Math.exp(-decay * Math.abs(i - LogCapacityGrid.CELLS));
    }
    reach = (int) (4 / decay);
    double variance = Math.pow(drift / LogCapacityGrid.STEP, 2);
    passes = (int) Math.ceil(variance / 2 / MOST_LEAK);
    leak = variance / 2 / Math.max(1, passes);
  }

  /** The distance, in cells, within which 98% of the jumps land. */
  int reach() {
    return reach;
  }

  /** Moves a belief one round on. The next update normalises it. */
  void forward(LogCapacityGrid belief, LinkPrediction prediction) {
    double[] mass = belief.mass();
    drift(mass);
    int shift = LogCapacityGrid.CELLS + belief.first() - prediction.medianCell();
    int overloaded = prediction.loadCell() - belief.first();
    double overloadWeight = overloadWeight(prediction);
    for (int i = 0; i < mass.length; i++) {
      mass[i] = stay * mass[i] + (i < overloaded ? overloadWeight : 1) * jumps[shift + i];
    }
  }

  /** The transpose of {@link #forward}: moves the likelihood of later rounds one round back. */
  void backward(LogCapacityGrid likelihood, LinkPrediction prediction) {
    double[] mass = likelihood.mass();
    int shift = LogCapacityGrid.CELLS + likelihood.first() - prediction.medianCell();
    int overloaded = prediction.loadCell() - likelihood.first();
    double overloadWeight = overloadWeight(prediction);
    double afterJump = 0;
    for (int i = 0; i < mass.length; i++) {
      afterJump += (i < overloaded ? overloadWeight : 1) * jumps[shift + i] * mass[i];
    }
    for (int i = 0; i < mass.length; i++) {
      mass[i] = stay * mass[i] + afterJump;
    }
    drift(mass);
  }

  /** Where flows rarely notice congestion, a clear round refutes little, and vigilance misleads. */
  private double overloadWeight(LinkPrediction prediction) {
    return 1 + (vigilance - 1) * prediction.noticed();
  }

  private void drift(double[] mass) {
    int last = mass.length - 1;
    for (int pass = 0; pass < passes; pass++) {
      double inflow = 0;
      for (int i = 0; i < last; i++) {
        double outflow = leak * (mass[i] - mass[i + 1]);
        mass[i] += inflow - outflow;
        inflow = outflow;
      }
      mass[last] += inflow;
    }
  }
}
