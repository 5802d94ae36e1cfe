package org.headroom.simulator.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.headroom.api.CongestionCurve;
import org.headroom.api.Facts;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
import org.headroom.api.simulation.Feedback;
import org.headroom.api.simulation.Simulator;
import org.headroom.api.simulation.World;
import org.headroom.simulator.internal.LinkQueue.Wait;

/**
 * A network of queues. A flow sends the least of its grant, its demand and what its own bottleneck
 * passes. A link with load y and capacity b congests when y passes 99 to 100% of b, and a flow gets
 * through what the worst {@link LinkQueue} of its route passes. See docs/simulator.md.
 */
final class QueueSimulation implements Simulator {
  private final QueueConfig config;
  private final TrueCurves curves;

  private final LongFunction<World> measured;
  private final Network routed;
  private final Network told;
  private final CapacityEvents events;
  private final FlowDemands demands;
  private final QueueReports reports;
  private final CounterBasedRandom thresholds;
  private Network actual;
  private Values actualLimits = Values.of();

  QueueSimulation(Context context, World start, LongFunction<World> measured, long seed) {
    CounterBasedRandom random = new CounterBasedRandom(seed);
    config = context.settings(QueueConfig.class);
    curves = new TrueCurves(context, start, config.curve());
    this.measured = measured;
    routed = start.network();
    actual = routed;
    told = misroute(routed, config.misrouted(), random.named("misrouted"));
    events = new CapacityEvents(config, routed, random);
    demands = new FlowDemands(config, FairShares.rates(start), random);
    reports = new QueueReports(config, told, random);
    thresholds = random.named("thresholds");
  }

  @Override
  public World world(long round) {
    return new World(told, events.at(round, measured.apply(round).capacities()));
  }

  @Override
  public Network actualNetwork(long round) {
    Values limits = demands.behindOwn(demands.at(round, measured.apply(round).network()));
    if (!limits.equals(actualLimits)) {
      actualLimits = limits;
      actual = routed.withUtilities(flow -> limited(routed.utility(flow), limits.get(flow)));
    }
    return actual;
  }

  @Override
  public Feedback respond(long round, Values grants) {
    Values wanted = demands.at(round, measured.apply(round).network());
    Values offered = Values.tabulate(grants.size(), i -> Math.min(grants.get(i), wanted.get(i)));
    Values sent = demands.behindOwn(offered);
    List<LinkQueue> queues = queues(round, sent);
    BitSet congested = new BitSet();
    IntStream.range(0, queues.size()).forEach(i -> congested.set(i, queues.get(i).congested()));

    CounterBasedRandom ofFlows = thresholds.at(round).named("flows");
    Incidence routes = routed.routes();
    BitSet queued = new BitSet();
    double[] delivered = sent.toArray();
    List<LinkQueue> own = new ArrayList<>();
    for (int flow = 0; flow < delivered.length; flow++) {
      double knee = LinkQueue.knee(ofFlows.uniform(flow));
      own.add(LinkQueue.fifo(offered.get(flow), demands.ownBottleneck(flow), knee));
      boolean behindQueue = own.get(flow).congested();
      for (int entry = routes.start(flow); entry < routes.end(flow); entry++) {
        LinkQueue queue = queues.get(routes.at(entry));
        behindQueue |= queue.congested() && queue.holds(sent.get(flow));
        delivered[flow] = Math.min(delivered[flow], queue.delivered(sent.get(flow)));
      }
      queued.set(flow, behindQueue);
    }
    IntFunction<Signal> signal = flow -> queued.get(flow) ? Signal.CONGESTED : Signal.CLEAR;
    Observation met = Observation.of(told, Values.of(delivered), signal);
    if (config.facts()) {
      List<Wait> waits = queues.stream().map(LinkQueue::steadyState).toList();
      IntFunction<Facts> facts =
          flow -> {
            IntStream held = routes.row(flow).filter(i -> queues.get(i).holds(sent.get(flow)));
            Wait wait = held.mapToObj(waits::get).reduce(own.get(flow).steadyState(), Wait::then);
            return Facts.NONE
                .withSent(offered.get(flow))
                .withBacklogged(wanted.get(flow) > grants.get(flow))
                .withValues(Map.of("delay", wait.delay(), "marked", wait.marked()));
          };
      met = met.withFacts(facts);
    }
    Observation reported = reports.of(round, grants, met, demands.hasStraySignals(round));
    return new Feedback(reported, congested, sent, reports.liars(), Optional.of(met.rates()));
  }

  private List<LinkQueue> queues(long round, Values sent) {
    Values capacities = world(round).capacities();
    Values loads = routed.loads(sent);
    CounterBasedRandom random = thresholds.at(round).named("links");
    boolean fair = config.fairQueue();
    List<LinkQueue> queues = new ArrayList<>();
    for (int link = 0; link < loads.size(); link++) {
      CongestionCurve own = curves.of(link);
      double luck = random.uniform(link);
      double knee = own == null ? LinkQueue.knee(luck) : own.utilisationAt(luck);
      double capacity = capacities.get(link);
      LinkQueue queue =
          fair
              ? LinkQueue.fair(routed.crossings().row(link).mapToDouble(sent::get), capacity, knee)
              : LinkQueue.fifo(loads.get(link), capacity, knee);
      queues.add(events.hasRival(round, link) ? queue.filled() : queue);
    }
    return queues;
  }

  private static Utility limited(Utility utility, double limit) {
    return utility.withBounds(Math.min(utility.min(), limit), limit);
  }

  private static Network misroute(Network network, double share, CounterBasedRandom random) {
    int flows = network.flowCount();
    BitSet wrong = random.share(share, flows);
    CounterBasedRandom others = random.named("other flow");
    IntUnaryOperator other =
        flow -> (flow + 1 + (int) (others.uniform(flow) * (flows - 1))) % flows;
    NetworkBuilder builder = network.linksBuilder();
    for (int flow = 0; flow < flows; flow++) {
      int[] route = network.routes().row(wrong.get(flow) ? other.applyAsInt(flow) : flow).toArray();
      builder.flow(network.flowIds().get(flow), network.utility(flow), route);
    }
    return wrong.isEmpty() ? network : builder.build();
  }
}
