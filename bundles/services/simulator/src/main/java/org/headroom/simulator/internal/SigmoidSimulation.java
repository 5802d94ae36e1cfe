package org.headroom.simulator.internal;

import java.util.BitSet;
import java.util.function.IntFunction;
import org.headroom.api.CongestionCurve;
import org.headroom.api.Facts;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.simulation.Feedback;
import org.headroom.api.simulation.Simulator;
import org.headroom.api.simulation.World;

/** One simulated network: loads congest links, and congested links make flows signal. */
final class SigmoidSimulation implements Simulator {
  /** Without {@code sent}, which would say that the reported rate is what got through. */
  private static final Facts KNOWN = Facts.NONE.withBacklogged(true).withLag(0);

  private final Config config;
  private final CapacityProcess process;
  private final FlowChurn churn;
  private final CounterBasedRandom flowConstants;
  private final CounterBasedRandom signalling;
  private final CounterBasedRandom congestion;
  private final TrueCurves curves;

  private World world;
  private long worldRound = -1;

  SigmoidSimulation(Context context, World start, long seed) {
    config = context.settings(Config.class);
    curves = new TrueCurves(context, start, config.curve());
    CounterBasedRandom random = new CounterBasedRandom(seed);
    process = new CapacityProcess(config, start, random);
    churn = new FlowChurn(config, start.network(), random);
    flowConstants = random.named("traits");
    signalling = random.named("signals");
    congestion = random.named("congestion");

    world = start;
  }

  @Override
  public World world(long round) {
    if (round != worldRound) {
      world = new World(churn.at(round), process.at(round));
      worldRound = round;
    }
    return world;
  }

  @Override
  public Feedback respond(long round, Values rates) {
    World now = world(round);
    Network network = now.network();
    Values loads = network.loads(rates);
    CounterBasedRandom random = congestion.at(round);
    double midpoint = config.midpoint();
    double steepness = config.steepness();
    BitSet congested = new BitSet(network.linkCount());
    for (int link = 0; link < network.linkCount(); link++) {
      double utilisation = loads.get(link) / now.capacities().get(link);
      CongestionCurve own = curves.of(link);
      double sigmoid = 1 / (1 + Math.exp(steepness * (midpoint - utilisation)));
      double probability = own != null ? own.probability(utilisation) : sigmoid;
      congested.set(link, utilisation > 0 && random.uniform(link) < probability);
    }
    Observation reported =
        Observation.of(network, rates, signals(network, congested, signalling.at(round)));
    IntFunction<Facts> facts = flow -> reported.signal(flow) == Signal.UNKNOWN ? Facts.NONE : KNOWN;
    return new Feedback(config.facts() ? reported.withFacts(facts) : reported, congested);
  }

  /** What the flows say. Each keeps its random numbers as others come and go. */
  private IntFunction<Signal> signals(
      Network network, BitSet congested, CounterBasedRandom random) {
    BitSet saw = detect(network.crossings(), congested, random);
    CounterBasedRandom alarms = random.named("false alarm");
    CounterBasedRandom misses = random.named("miss");
    CounterBasedRandom reports = random.named("report");
    double falseAlarm = config.falseAlarm();
    double miss = config.miss();
    double unreported = config.unreported();
    return flow -> {
      int key = churn.identity(flow);
      if (unreported > 0 && reports.uniform(key) < unreported) {
        return Signal.UNKNOWN;
      }
      boolean arrives = saw.get(flow) && !(miss > 0 && misses.uniform(key) < miss);
      boolean alarm = falseAlarm > 0 && alarms.uniform(key) < falseAlarm;
      return arrives || alarm ? Signal.CONGESTED : Signal.CLEAR;
    };
  }

  private BitSet detect(Incidence crossings, BitSet congested, CounterBasedRandom random) {
    FeedbackKind kind = config.feedback();
    CounterBasedRandom coins = random.named("detection");
    BitSet saw = new BitSet();
    for (int flow : congested.stream().flatMap(crossings::row).toArray()) {
      // One coin for a flow, however many of its links congested: the same key gives the same one.
      int key = churn.identity(flow);
      saw.set(flow, coins.uniform(key) < kind.detection(flowConstants.uniform(key)));
    }
    CounterBasedRandom witnesses = random.named("witness");
    for (int link : congested.stream().toArray()) {
      if (kind == FeedbackKind.WITNESS || crossings.row(link).noneMatch(saw::get)) {
        int witness = (int) (witnesses.uniform(link) * crossings.size(link));
        saw.set(crossings.at(crossings.start(link) + witness));
      }
    }
    return saw;
  }
}
