package org.headroom.solver.internal;

import java.util.Arrays;
import org.headroom.api.Allocation;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;

/**
 * Solves problems whose prices do not fit a double in any one unit (docs/solver.md#large-alphas). A
 * price is {@code weight / rate^α}: at α = 40, a rate of 500 Mbps has the price 1e-348.
 *
 * <p>Prices are kept as logarithms, and found from the highest down, since a low price does not
 * matter to a flow that pays a far higher one. Each <em>window</em> is an ordinary {@link
 * DualProblem} in units of the highest price not yet final, and the final prices are constants in
 * it.
 */
final class PriceWindows {
  /** In a window every route pays at least this, so that no price has to be found below it. */
  static final double FLOOR = 1e-80;

  /** Prices this far above the floor are unaffected by it, and so are kept for the next window. */
  private static final double KEPT = 1e-62;

  /** A link is final if all its flows pay this much: the prices not kept cannot move them. */
  private static final double FINAL = 1e-44;

  /** The logarithm of the largest price, and of 1 over the smallest, that is handed out. */
  private static final double LARGEST_LOG = Math.log(1e260);

  /** A guess is good enough when it fills the links to this share, divided by alpha. */
  private static final double GUESS_ERROR = 0.1;

  private static final int MOST_GUESS_STEPS = 100;
  private static final double FREE = Double.NEGATIVE_INFINITY;

  /**
   * How a window sees prices.
   *
   * @param logUnit the logarithm of the price that it calls 1
   * @param logFinal for each flow, the logarithm of the sum of the final prices on its route
   */
  record Window(double logUnit, Values logFinal) {}

  private final RouteLayout layout;
  private final Network network;
  private final Values capacities;
  private final double tolerance;
  private final double[] ceilings;
  private final double[] logPrices;
  private final boolean[] isFinal;

  PriceWindows(RouteLayout layout, Values capacities, double tolerance) {
    this.layout = layout;
    this.capacities = capacities;
    // Tighter, so that what later windows do to a final link leaves it within the tolerance.
    this.tolerance = Math.max(1e-14, tolerance / 10);
    network = layout.network;
    ceilings = BlockDemand.ceilings(network, capacities.toArray());
    logPrices = new double[capacities.size()];
    isFinal = new boolean[logPrices.length];
    Arrays.fill(logPrices, FREE);
  }

  Solution solve(DualSolver solver, Certificate certificate) {
    int steps = 0;
    double lastUnit = Double.POSITIVE_INFINITY;
    boolean solved = true;
    for (; ; ) {
      // After a window, links may be over their capacity by its tolerance.
      guess(lastUnit == Double.POSITIVE_INFINITY ? 0 : tolerance);
      Solution solution = certify(certificate, steps);
      double logUnit = Vectors.max(network.peers(), where(false).stream().max().orElse(FREE));
      if (solution.converged() || !solved || !(logUnit > FREE && logUnit < lastUnit)) {
        return solution;
      }
      DualProblem problem = window(logUnit);
      steps += solver.minimise(problem, tolerance);
      solved = problem.imbalance() <= certificate.tolerance();
      keep(problem, logUnit);
      lastUnit = logUnit;
    }
  }

  /** The rate at the route price {@code exp(logPrice)}, before any bound. */
  static double demand(Utility utility, double logPrice) {
    return Math.exp((Math.log(utility.weight()) - logPrice) / utility.alpha());
  }

  /**
   * Guesses the missing prices as if each flow paid only the highest on its route, which is
   * water-filling with {@code level = price^(−1/α)}. The larger alpha is, the closer this comes.
   */
  private void guess(double allowedOverload) {
    double alpha = layout.utilities.greatestAlpha();
    Values most = rates();
    LevelSearch.Flows flows = new LevelSearch.Flows(most.size());
    for (int flow = 0; flow < most.size(); flow++) {
      Utility utility = network.utility(flow);
      double weight = Math.pow(utility.weight(), 1 / alpha);
      flows.set(flow, weight, alpha / utility.alpha(), utility.min(), most.get(flow));
    }
    double[] room = new double[logPrices.length];
    double[] levels = new double[logPrices.length];
    Arrays.fill(levels, Double.POSITIVE_INFINITY);
    for (int link = 0; link < room.length; link++) {
      boolean missing = !isFinal[link] && logPrices[link] == FREE;
      room[link] =
          missing ? capacities.get(link) * (1 + allowedOverload) : Double.POSITIVE_INFINITY;
    }
    WaterFilling filling = new WaterFilling(network, room, flows, levels);
    double goal = Math.max(tolerance, GUESS_ERROR / alpha);
    int steps = 0;
    do {
      filling.step();
    } while (++steps < MOST_GUESS_STEPS && filling.imbalance() > goal);
    Arrays.setAll(logPrices, link -> Math.max(logPrices[link], -alpha * Math.log(levels[link])));
  }

  private DualProblem window(double logUnit) {
    Values start = where(false);
    return new DualProblem(
        layout,
        // With room to spare, a final link gets no second price.
        Values.tabulate(start.size(), link -> (isFinal[link] ? 2 : 1) * capacities.get(link)),
        Values.tabulate(start.size(), link -> Math.exp(start.get(link) - logUnit)),
        new Window(logUnit, Values.of(Routes.logSum(network, where(true).toArray()))));
  }

  private void keep(DualProblem problem, double logUnit) {
    for (int link = 0; link < logPrices.length; link++) {
      if (!isFinal[link]) {
        double price = problem.prices[link];
        logPrices[link] = price > KEPT ? logUnit + Math.log(price) : FREE;
      }
    }
    double[] logRoutePrices = Routes.logSum(network, logPrices);
    Arrays.setAll(logRoutePrices, flow -> logRoutePrices[flow] - logUnit < Math.log(FINAL) ? 1 : 0);
    double[] cheapFlows = new double[logPrices.length];
    network.crossings().gather(logRoutePrices, cheapFlows);
    for (int link = 0; link < logPrices.length; link++) {
      isFinal[link] |= cheapFlows[link] == 0;
    }
  }

  /** The log prices of the final links, or of the others; the rest are free. */
  private Values where(boolean wanted) {
    return Values.tabulate(
        isFinal.length, link -> isFinal[link] == wanted ? logPrices[link] : FREE);
  }

  /** The demands at the prices, in logarithms and with none of the windows' arithmetic. */
  private Values rates() {
    double[] logRoutePrices = Routes.logSum(network, logPrices);
    return Values.tabulate(
        ceilings.length,
        flow -> {
          Utility utility = network.utility(flow);
          double rate = Math.min(ceilings[flow], demand(utility, logRoutePrices[flow]));
          return Math.max(utility.min(), rate);
        });
  }

  private Solution certify(Certificate certificate, int steps) {
    double[] extremes = {FREE, 0};
    for (double log : logPrices) {
      extremes[0] = Math.max(extremes[0], log);
      extremes[1] = Math.max(extremes[1], log == FREE ? 0 : Math.abs(log));
    }
    network.peers().max(extremes);
    double logUnit = extremes[1] < LARGEST_LOG ? 0 : extremes[0];
    // Policies and metrics take a price of 0 to mean a slack link, so no other may round to it.
    double[] prices =
        Arrays.stream(logPrices)
            .map(log -> log == FREE ? 0 : Math.exp(Math.max(-LARGEST_LOG, log - logUnit)))
            .toArray();
    Values rates = rates();
    Allocation allocation = new Allocation(rates, Values.of(prices), network.loads(rates));
    return certificate.measure(allocation, allocation.loads(), true, steps);
  }
}
