package org.headroom.testkit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.CongestionCurve;
import org.headroom.api.Estimate;
import org.headroom.api.Histogram;
import org.headroom.api.Incidence;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Situation;

/** Small seeded inputs for tests of a service. */
public final class Samples {
  /** The paper's congestion curve: one half at 95% of the capacity, and about 1% wide. */
  public static final CongestionCurve CURVE = CongestionCurve.of(load -> 100 * (load - 0.95));

  private Samples() {}

  /**
   * A network of weighted log utilities, with routes of one to three links. More flows from the
   * same seed only add to the network.
   */
  public static Network network(int links, int flows, long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    NetworkBuilder builder = Network.builder();
    IntStream.range(0, links).forEach(link -> builder.link("link-" + link));
    for (int flow = 0; flow < flows; flow++) {
      int hops = 1 + random.nextInt(Math.min(3, links));
      int[] route =
          IntStream.concat(IntStream.of(flow % links), random.ints(0, links))
              .distinct()
              .limit(hops)
              .toArray();
      builder.flow("flow-" + flow, Utility.log(random.nextDouble(0.5, 1.5)), route);
    }
    return builder.build();
  }

  /** Capacities from 60 to 160. */
  public static Values capacities(Network network, long seed) {
    return Values.of(new SplittableRandom(seed).doubles(network.linkCount(), 60, 160).toArray());
  }

  /** Knowledge before any observation: each capacity is near 100, give or take a third. */
  public static Knowledge priors(Network network) {
    List<Belief> priors =
        IntStream.range(0, network.linkCount())
            .<Belief>mapToObj(link -> LogNormal.of(new Estimate(100 + link % 7, 30 + link % 9)))
            .toList();
    return Knowledge.initial(CURVE, priors);
  }

  /** What a policy is shown before the first round. */
  public static Situation firstRound(Network network, Knowledge knowledge) {
    return new Situation(0, network, knowledge, Allocation.idle(network), new CentralSort(), 1);
  }

  /** Rounds that load the links to 50–130% of their capacities, with the paper's feedback. */
  public static List<Observation> log(Network network, Values capacities, int rounds, long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    List<Observation> log = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      Values aims =
          Values.tabulate(
              network.linkCount(), link -> capacities.get(link) * random.nextDouble(0.5, 1.3));
      log.add(observe(network, capacities, share(network, aims), random));
    }
    return log;
  }

  /** Rates that fill most links roughly: each flow gets the mean of its links' equal shares. */
  static Values share(Network network, Values capacities) {
    Incidence routes = network.routes();
    return Values.tabulate(
        network.flowCount(),
        flow ->
            routes
                .row(flow)
                .mapToDouble(link -> capacities.get(link) / network.crossings().size(link))
                .average()
                .orElseThrow());
  }

  static Observation observe(
      Network network, Values capacities, Values rates, RandomGenerator random) {
    Values loads = network.loads(rates);
    Incidence crossings = network.crossings();
    BitSet exposed = new BitSet();
    BitSet signalling = new BitSet();
    for (int link = 0; link < loads.size(); link++) {
      double risk = CURVE.probability(loads.get(link) / capacities.get(link));
      if (random.nextDouble() < risk && crossings.size(link) > 0) {
        crossings.row(link).forEach(exposed::set);
        signalling.set(crossings.at(random.nextInt(crossings.start(link), crossings.end(link))));
      }
    }
    exposed.stream().filter(flow -> random.nextBoolean()).forEach(signalling::set);
    return Observation.of(
        network, rates, flow -> signalling.get(flow) ? Signal.CONGESTED : Signal.CLEAR);
  }

  /** Knowledge in the other form of belief, as a range prior or a grid inference leaves it. */
  static Knowledge histograms(Network network) {
    Belief range = Histogram.of(Values.of(50, 80, 120, 170), Values.of(0.25, 0.5, 0.25));
    return Knowledge.initial(CURVE, Collections.nCopies(network.linkCount(), range));
  }
}
