package org.headroom.simulator.internal;

import java.util.Arrays;
import java.util.BitSet;
import org.headroom.api.Network;
import org.headroom.api.Values;

/** What limits each flow apart from the links. The constants are fractions of its fair share. */
final class FlowDemands {
  private static final double MODEST = 0.2;
  private static final double BETWEEN_BURSTS = 0.05;
  private static final double OWN_BOTTLENECK = 0.3;
  private static final double IDLE = 0.01;
  private static final double RESTLESS = 0.5;

  private static final double RESTLESS_LOG_SD = 0.5;
  private static final double SWITCH_PROBABILITY = 0.05;
  private static final int STRAY_SIGNAL_ROUNDS = 20;

  private final QueueConfig config;
  private final Values shares;
  private final BitSet modest;
  private final BitSet bursty;
  private final BitSet restless;
  private final BitSet lastMile;
  private final CounterBasedRandom switches;
  private final CounterBasedRandom amounts;

  /** The bursty flows that are between bursts in round {@link #reached}. */
  private final BitSet quiet = new BitSet();

  private long reached = -1;

  FlowDemands(QueueConfig config, Values shares, CounterBasedRandom random) {
    this.config = config;
    this.shares = shares;
    modest = random.named("modest").share(config.modest(), shares.size());
    bursty = random.named("bursty").share(config.bursty(), shares.size());
    lastMile = random.named("last mile").share(config.lastMile(), shares.size());
    restless = random.named("restless").share(config.restless(), shares.size());
    switches = random.named("switches");
    amounts = random.named("amounts");
  }

  /** What each flow would like to send in a round: at most its {@code max} in a network. */
  Values at(long round, Network network) {
    switchTo(round);
    boolean idle = isIdle(round);
    CounterBasedRandom random = amounts.at(round);
    double[] wanted = shares.toArray();
    Arrays.setAll(wanted, flow -> wanted[flow] * (idle ? IDLE : fraction(flow, random)));
    return Values.tabulate(wanted.length, i -> Math.min(network.utility(i).max(), wanted[i]));
  }

  /** What each flow's own bottleneck passes of these rates. */
  Values behindOwn(Values rates) {
    return Values.tabulate(rates.size(), flow -> Math.min(rates.get(flow), ownBottleneck(flow)));
  }

  /** The capacity of a queue that this flow crosses first, and alone; infinite if there is none. */
  double ownBottleneck(int flow) {
    return lastMile.get(flow) ? OWN_BOTTLENECK * shares.get(flow) : Double.POSITIVE_INFINITY;
  }

  /** Whether all flows signal in this round although the network is idle. */
  boolean hasStraySignals(long round) {
    return isIdle(round) && (round - config.idleFrom() + 1) % STRAY_SIGNAL_ROUNDS == 0;
  }

  private double fraction(int flow, CounterBasedRandom random) {
    double steady =
        quiet.get(flow) ? BETWEEN_BURSTS : modest.get(flow) ? MODEST : Double.POSITIVE_INFINITY;
    return restless.get(flow)
        ? Math.min(steady, RESTLESS) * Math.exp(RESTLESS_LOG_SD * random.gaussian(flow))
        : steady;
  }

  private boolean isIdle(long round) {
    return round >= config.idleFrom() && round - config.idleFrom() < config.idleRounds();
  }

  private void switchTo(long round) {
    if (round < reached) {
      reached = -1;
      quiet.clear();
    }
    while (!bursty.isEmpty() && reached < round) {
      CounterBasedRandom random = switches.at(++reached);
      // Half start quiet, as they are in the long run.
      double probability = reached == 0 ? 0.5 : SWITCH_PROBABILITY;
      bursty.stream().filter(flow -> random.uniform(flow) < probability).forEach(quiet::flip);
    }
  }
}
