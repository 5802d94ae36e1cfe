package org.headroom.simulator.internal;

import java.util.BitSet;
import java.util.function.IntFunction;
import org.headroom.api.CongestionCurve;
import org.headroom.api.Facts;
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
  private final SignalModel model;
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
    model = new SignalModel(config, random);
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
        Observation.of(network, rates, model.of(round, network, congested, churn::identity));
    IntFunction<Facts> facts = flow -> reported.signal(flow) == Signal.UNKNOWN ? Facts.NONE : KNOWN;
    return new Feedback(config.facts() ? reported.withFacts(facts) : reported, congested);
  }
}
