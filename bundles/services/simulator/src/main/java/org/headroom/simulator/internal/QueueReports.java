package org.headroom.simulator.internal;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;

/** What flows behind queues report: what got through and a signal, at times wrong, late or lost. */
final class QueueReports {
  private static final double FLAKY_PROBABILITY = 1 / 3.0;

  private final QueueConfig config;
  private final Network network;
  private final BitSet flaky;
  private final BitSet late;
  private final BitSet liars;
  private final CounterBasedRandom rounds;

  /** The reports of the latest rounds, as they would have been on time. */
  private final Map<Long, Observation> onTime = new HashMap<>();

  QueueReports(QueueConfig config, Network network, CounterBasedRandom random) {
    this.config = config;
    this.network = network;
    flaky = random.named("flaky").share(config.flaky(), network.flowCount());
    late = random.named("late").share(config.late(), network.flowCount());
    liars = random.named("liars").choose(config.liars(), network.flowCount());
    rounds = random.named("reports");
  }

  BitSet liars() {
    return liars;
  }

  /**
   * The reports that arrive in a round. A flow without one is unknown, at the rate that it was
   * granted.
   *
   * @param queued the flows that were behind a queue
   * @param allSignal whether every flow signals whatever happened
   */
  Observation of(long round, Values grants, Values delivered, BitSet queued, boolean allSignal) {
    CounterBasedRandom random = rounds.at(round);
    BitSet signals = signals(queued, random);
    Observation fresh =
        Observation.of(
            network,
            rates(delivered, random.named("noise")),
            flow -> allSignal || signals.get(flow) ? Signal.CONGESTED : Signal.CLEAR);
    long earlier = round - config.lateRounds();
    onTime.keySet().removeIf(kept -> kept < earlier);
    onTime.put(round, fresh);

    CounterBasedRandom losses = random.named("lost");
    double unreported = config.unreported();
    double[] rates = grants.toArray();
    Signal[] arrived = new Signal[rates.length];
    for (int flow = 0; flow < rates.length; flow++) {
      Observation source = late.get(flow) ? onTime.get(earlier) : fresh;
      if (source == null || losses.uniform(flow) < unreported) {
        arrived[flow] = Signal.UNKNOWN;
      } else {
        arrived[flow] = source.signal(flow);
        rates[flow] = source.rates().get(flow);
      }
    }
    return Observation.of(network, Values.of(rates), flow -> arrived[flow]);
  }

  private Values rates(Values delivered, CounterBasedRandom errors) {
    double noise = config.noise();
    double lie = config.liarFactor();
    return Values.tabulate(
        delivered.size(),
        flow ->
            delivered.get(flow)
                * Math.exp(noise * errors.gaussian(flow))
                * (liars.get(flow) ? lie : 1));
  }

  private BitSet signals(BitSet queued, CounterBasedRandom random) {
    CounterBasedRandom misses = random.named("miss");
    CounterBasedRandom alarms = random.named("false alarm");
    CounterBasedRandom interference = random.named("flaky");
    double miss = config.miss();
    double falseAlarm = config.falseAlarm();
    BitSet signals = new BitSet();
    for (int flow = 0; flow < network.flowCount(); flow++) {
      signals.set(
          flow,
          (queued.get(flow) && misses.uniform(flow) >= miss)
              || alarms.uniform(flow) < falseAlarm
              || (flaky.get(flow) && interference.uniform(flow) < FLAKY_PROBABILITY));
    }
    if (config.liarSignals()) {
      signals.or(liars);
    }
    return signals;
  }
}
