package org.headroom.simulator.internal;

import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.simulation.Feedback;
import org.headroom.api.simulation.Simulator;
import org.headroom.api.simulation.World;

/**
 * A network of queues. A flow sends the least of its grant, its demand and what its own bottleneck
 * passes. A link with load y and capacity b congests when y passes 99 to 100% of b, and a flow gets
 * min(1, b / y) of its rate through the worst link of its route. See docs/simulator.md.
 */
final class QueueSimulation implements Simulator {
  private static final double EARLIEST_CONGESTION = 0.99;

  private final LongFunction<World> measured;
  private final Network routed;
  private final Network told;
  private final CapacityEvents capacities;
  private final FlowDemands demands;
  private final QueueReports reports;
  private final CounterBasedRandom thresholds;
  private Network actual;
  private Values actualLimits = Values.of();

  QueueSimulation(QueueConfig config, World start, LongFunction<World> measured, long seed) {
    CounterBasedRandom random = new CounterBasedRandom(seed);
    this.measured = measured;
    routed = start.network();
    actual = routed;
    told = misroute(routed, config.misrouted(), random.named("misrouted"));
    capacities = new CapacityEvents(config, routed, random);
    demands = new FlowDemands(config, FairShares.rates(start), random);
    reports = new QueueReports(config, told, random);
    thresholds = random.named("thresholds");
  }

  @Override
  public World world(long round) {
    return new World(told, capacities.at(round, measured.apply(round).capacities()));
  }

  @Override
  public Network actualNetwork(long round) {
    Values wanted = demands.at(round, measured.apply(round).network());
    Values limits =
        Values.tabulate(
            wanted.size(), flow -> Math.min(wanted.get(flow), demands.ownBottleneck(flow)));
    if (!limits.equals(actualLimits)) {
      actualLimits = limits;
      actual = copy(routed, flow -> flow, flow -> limited(routed.utility(flow), limits.get(flow)));
    }
    return actual;
  }

  @Override
  public Feedback respond(long round, Values grants) {
    Values capacity = world(round).capacities();
    Values wanted = demands.at(round, measured.apply(round).network());
    Values offered =
        Values.tabulate(grants.size(), flow -> Math.min(grants.get(flow), wanted.get(flow)));
    Values sent =
        Values.tabulate(
            grants.size(), flow -> Math.min(offered.get(flow), demands.ownBottleneck(flow)));
    Values loads = routed.loads(sent);

    CounterBasedRandom ofLinks = thresholds.at(round).named("links");
    BitSet congested = new BitSet();
    for (int link = 0; link < loads.size(); link++) {
      congested.set(link, congests(loads.get(link), capacity.get(link), ofLinks.uniform(link)));
    }

    CounterBasedRandom ofFlows = thresholds.at(round).named("flows");
    Incidence routes = routed.routes();
    BitSet queued = new BitSet();
    double[] delivered = new double[sent.size()];
    for (int flow = 0; flow < delivered.length; flow++) {
      boolean behindQueue =
          congests(offered.get(flow), demands.ownBottleneck(flow), ofFlows.uniform(flow));
      double passing = 1;
      for (int entry = routes.start(flow); entry < routes.end(flow); entry++) {
        int link = routes.at(entry);
        behindQueue |= congested.get(link);
        passing = Math.min(passing, capacity.get(link) / loads.get(link));
      }
      queued.set(flow, behindQueue);
      delivered[flow] = passing * sent.get(flow);
    }
    Observation reported =
        reports.of(round, grants, Values.of(delivered), queued, demands.hasStraySignals(round));
    return new Feedback(reported, congested, sent, reports.liars());
  }

  private static boolean congests(double load, double capacity, double uniform) {
    return load > capacity * (EARLIEST_CONGESTION + (1 - EARLIEST_CONGESTION) * uniform);
  }

  private static Utility limited(Utility utility, double limit) {
    return new Utility(utility.weight(), utility.alpha(), Math.min(utility.min(), limit), limit);
  }

  private static Network misroute(Network network, double share, CounterBasedRandom random) {
    int flows = network.flowCount();
    BitSet wrong = random.share(share, flows);
    CounterBasedRandom others = random.named("other flow");
    IntUnaryOperator other =
        flow -> (flow + 1 + (int) (others.uniform(flow) * (flows - 1))) % flows;
    return wrong.isEmpty()
        ? network
        : copy(network, flow -> wrong.get(flow) ? other.applyAsInt(flow) : flow, network::utility);
  }

  /** The same links and flows, each flow on the route of the one that {@code routeOf} names. */
  private static Network copy(
      Network network, IntUnaryOperator routeOf, IntFunction<Utility> utility) {
    NetworkBuilder builder = Network.builder();
    network.linkIds().forEach(builder::link);
    Incidence routes = network.routes();
    for (int flow = 0; flow < network.flowCount(); flow++) {
      int row = routeOf.applyAsInt(flow);
      builder.flow(
          network.flowIds().get(flow),
          utility.apply(flow),
          IntStream.range(routes.start(row), routes.end(row)).map(routes::at).toArray());
    }
    return builder.build();
  }
}
