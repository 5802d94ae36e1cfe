package org.headroom.solver.internal;

import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.headroom.api.service.Solver;
import org.jspecify.annotations.Nullable;

/** Newton's method on the dual, with prices kept at zero or above. */
final class Newton implements Solver {
  /** Far from the optimum the model is rough, and not worth solving more closely than this. */
  private static final double ROUGHEST = 0.3;

  private final Layouts layouts = new Layouts();
  private final double tolerance;
  private final int limit;
  private volatile @Nullable Trunks last;

  Newton(double tolerance, int limit) {
    this.tolerance = tolerance;
    this.limit = limit;
  }

  @Override
  public Solution solve(Network network, Values capacities, Values prices) {
    Trunks trunks = last;
    if (trunks == null || trunks.whole != network) {
      trunks = new Trunks(network);
      last = trunks;
    }
    return trunks.split(solve(new Market(layouts.of(trunks.merged), capacities, prices)));
  }

  private Solution solve(Market market) {
    Curvature curvature = new Curvature(market);
    Model model = new Model(market, curvature);
    ConjugateGradients gradients = new ConjugateGradients(model, market.peers);
    LineSearch search = new LineSearch(market, curvature, model);
    FirstGuess.apply(market);
    curvature.quote();
    double imbalance = market.imbalance();
    int steps = 0;
    for (; imbalance > tolerance && steps < limit; steps++) {
      model.fit(tolerance / 10);
      gradients.minimise(accuracy(imbalance));
      imbalance = search.follow(gradients.step);
    }
    return market.solution(imbalance <= tolerance, steps);
  }

  /** Tightens as the optimum nears, but asks no more of the last step than the tolerance does. */
  private double accuracy(double imbalance) {
    return Math.min(ROUGHEST, Math.max(Math.sqrt(imbalance), 0.1 * tolerance / imbalance));
  }
}
