package org.headroom.simulator.internal;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.headroom.api.Facts;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;

/** What flows behind queues report: what got through and a signal, at times wrong, late or lost. */
final class QueueReports {
  private static final double FLAKY_PROBABILITY = 1 / 3.0;

  private final QueueConfig config;
  private final double noise;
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
    noise = config.noise();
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
   * @param met what each flow got through, whether it was behind a queue, and its facts
   * @param allSignal whether every flow signals whatever happened
   */
  Observation of(long round, Values grants, Observation met, boolean allSignal) {
    CounterBasedRandom random = rounds.at(round);
    BitSet signals = signals(met, random);
    double part = round == 0 ? config.firstRound() : 1;
    CounterBasedRandom errors = random.named("noise");
    Values got =
        Values.tabulate(grants.size(), i -> measured(part * met.rates().get(i), i, errors));
    IntPredicate says = flow -> part == 1 && (allSignal || signals.get(flow));
    Observation fresh =
        Observation.of(network, got, flow -> says.test(flow) ? Signal.CONGESTED : Signal.CLEAR);
    if (met.hasFacts()) {
      CounterBasedRandom sentErrors = random.named("noise of sent");
      fresh = fresh.withFacts(flow -> reported(met.facts(flow), part, flow, sentErrors));
    }
    long earlier = round - config.lateRounds();
    onTime.keySet().removeIf(kept -> kept < earlier);
    onTime.put(round, fresh);

    CounterBasedRandom losses = random.named("lost");
    double unreported = config.unreported();
    Observation unknown = Observation.of(network, grants, flow -> Signal.UNKNOWN);
    Observation delayed = onTime.getOrDefault(earlier, unknown);
    Observation[] source = new Observation[grants.size()];
    for (int flow = 0; flow < source.length; flow++) {
      source[flow] = losses.uniform(flow) < unreported ? unknown : late.get(flow) ? delayed : fresh;
    }
    Values rates = Values.tabulate(source.length, flow -> source[flow].rates().get(flow));
    return Observation.of(network, rates, flow -> source[flow].signal(flow))
        .withFacts(flow -> source[flow].facts(flow));
  }

  private Facts reported(Facts facts, double part, int flow, CounterBasedRandom errors) {
    return facts
        .withSent(measured(part * facts.sent().orElseThrow(), flow, errors))
        .withBacklogged(part == 1 && facts.backlogged().orElseThrow())
        .withLag(late.get(flow) ? config.lateRounds() : 0);
  }

  private double measured(double rate, int flow, CounterBasedRandom errors) {
    double lie = liars.get(flow) ? config.liarFactor() : 1;
    return rate * Math.exp(noise * errors.gaussian(flow)) * lie;
  }

  private BitSet signals(Observation met, CounterBasedRandom random) {
    CounterBasedRandom misses = random.named("miss");
    CounterBasedRandom alarms = random.named("false alarm");
    CounterBasedRandom interference = random.named("flaky");
    double miss = config.miss();
    double falseAlarm = config.falseAlarm();
    BitSet signals = new BitSet();
    for (int flow = 0; flow < network.flowCount(); flow++) {
      signals.set(
          flow,
          (met.signal(flow) == Signal.CONGESTED && misses.uniform(flow) >= miss)
              || alarms.uniform(flow) < falseAlarm
              || (flaky.get(flow) && interference.uniform(flow) < FLAKY_PROBABILITY));
    }
    if (config.liarSignals()) {
      signals.or(liars);
    }
    return signals;
  }
}
