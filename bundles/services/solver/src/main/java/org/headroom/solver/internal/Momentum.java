package org.headroom.solver.internal;

/**
 * The price step with Nesterov's momentum, dropped whenever it carries the prices uphill. Plain
 * steps need about the square of its count where links carry nearly the same flows.
 */
final class Momentum {
  private final Market market;
  private final PriceSteps updates;
  private final DualDecomposition.Step step;
  private double[] last;
  private double[] next;
  private int run;

  Momentum(Market market, PriceSteps updates, DualDecomposition.Step step) {
    this.market = market;
    this.updates = updates;
    this.step = step;
    last = market.prices.clone();
    next = new double[market.links];
  }

  void step() {
    double uphill = 0;
    for (int link = 0; link < market.links; link++) {
      next[link] = updates.next(step, link);
      uphill +=
          updates.worth(link, market.prices[link] - next[link])
              * updates.worth(link, next[link] - last[link]);
    }
    run = Vectors.sum(market.peers, uphill) > 0 ? 0 : run + 1;
    double carried = run / (run + 3.0);
    for (int link = 0; link < market.links; link++) {
      // Only the step itself may make a link free.
      double ahead = next[link] + carried * (next[link] - last[link]);
      market.prices[link] = Math.max(next[link] / 2, ahead);
    }
    double[] spare = last;
    last = next;
    next = spare;
  }
}
