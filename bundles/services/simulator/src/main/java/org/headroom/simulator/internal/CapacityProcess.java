package org.headroom.simulator.internal;

import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.headroom.api.BadInputException;
import org.headroom.api.Values;
import org.headroom.api.simulation.World;

/** The true capacities over time: a step, a drift, and what cross traffic takes. */
final class CapacityProcess {
  /** The drift forgets over this many rounds, so that a long run keeps its order of magnitude. */
  private static final int DRIFT_MEMORY = 500;

  /** Enough to tell which links are tightest. */
  private static final int PRICE_STEPS = 50;

  private final Config config;
  private final Values start;
  private final BitSet stepped;
  private final CounterBasedRandom driftNoise;
  private final CounterBasedRandom trafficNoise;
  private double[] logDrift;
  private long driftRound;

  CapacityProcess(Config config, World world, CounterBasedRandom random) {
    this.config = config;
    start = world.capacities();
    stepped = config.stepFactor() == 1 ? new BitSet() : choose(config, world);
    driftNoise = random.named("drift");
    trafficNoise = random.named("cross traffic");
    logDrift = new double[start.size()];
  }

  Values at(long round) {
    driftTo(round);
    CounterBasedRandom traffic = trafficNoise.at(round);
    double share = config.crossTraffic();
    double step = round >= config.stepRound() ? config.stepFactor() : 1;
    return Values.tabulate(
        start.size(),
        link ->
            start.get(link)
                * (stepped.get(link) ? step : 1)
                * Math.exp(logDrift[link])
                * (1 - 2 * share * traffic.uniform(link)));
  }

  private void driftTo(long round) {
    double drift = config.drift();
    if (round < driftRound) {
      logDrift = new double[start.size()];
      driftRound = 0;
    }
    for (; drift > 0 && driftRound < round; driftRound++) {
      CounterBasedRandom random = driftNoise.at(driftRound);
      for (int link = 0; link < logDrift.length; link++) {
        logDrift[link] += drift * random.gaussian(link) - logDrift[link] / DRIFT_MEMORY;
      }
    }
  }

  private static BitSet choose(Config config, World world) {
    BitSet chosen = new BitSet();
    if (config.stepLink().isEmpty()) {
      double[] prices = FairShares.prices(world, PRICE_STEPS);
      IntStream.range(0, prices.length)
          .boxed()
          .sorted(Comparator.comparingDouble(link -> -prices[link]))
          .limit(config.stepLinks())
          .forEach(chosen::set);
      return chosen;
    }
    int link = world.network().link(config.stepLink());
    if (link < 0) {
      throw new BadInputException(
          "stepLink is '" + config.stepLink() + "'; give the id of a link of this network");
    }
    chosen.set(link);
    return chosen;
  }
}
