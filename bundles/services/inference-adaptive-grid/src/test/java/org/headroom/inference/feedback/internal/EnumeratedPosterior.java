package org.headroom.inference.feedback.internal;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.inference.feedback.internal.ExpectedCounts.Count;
import org.headroom.testkit.Samples;

/** The feedback model by brute force: every set of congested links, every choice of witnesses. */
public record EnumeratedPosterior(double detection, double falseAlarm, double delivery) {
  public static Network network(int links, int[]... routes) {
    NetworkBuilder builder = Network.builder();
    IntStream.range(0, links).forEach(link -> builder.link("link-" + link));
    for (int flow = 0; flow < routes.length; flow++) {
      builder.flow("flow-" + flow, Utility.log(1), routes[flow]);
    }
    return builder.build();
  }

  /** Counts so large that the inference takes these rates as known. */
  ExpectedCounts known() {
    ExpectedCounts counts = new ExpectedCounts();
    for (Count whole : List.of(Count.EXPOSED, Count.SAFE, Count.CONGESTED, Count.SIGNALLED)) {
      counts.add(whole, 1e12);
    }
    counts.add(Count.DETECTED, 1e12 * detection);
    counts.add(Count.FALSE_ALARMS, 1e12 * falseAlarm);
    counts.add(Count.DELIVERED, 1e12 * delivery);
    return counts;
  }

  /** The saved state of an inference that knows these rates. */
  public byte[] saved() {
    return FeedbackEstimatorCodec.write(
        new FeedbackEstimator(known(), FlowDetectionCounts.blank(List.of())));
  }

  /** Draws what the flows say when the links in the bit mask are congested. */
  public Observation draw(Network network, Values rates, int congested, RandomGenerator random) {
    Incidence crossings = network.crossings();
    long witnesses = 0;
    for (int link = 0; link < network.linkCount(); link++) {
      if (has(congested, link) && crossings.size(link) > 0 && random.nextDouble() < delivery) {
        witnesses |= 1L << crossings.at(random.nextInt(crossings.start(link), crossings.end(link)));
      }
    }
    long chosen = witnesses;
    return Observation.of(
        network,
        rates,
        flow ->
            random.nextDouble() < silence(network, flow, congested, chosen)
                ? Signal.CLEAR
                : Signal.CONGESTED);
  }

  /** P(signals | congested links), for each bit mask of links. */
  public double[] likelihoods(Observation seen) {
    return IntStream.range(0, 1 << seen.network().linkCount())
        .mapToDouble(congested -> overWitnesses(seen, congested, 0, 0))
        .toArray();
  }

  /** Each link's probability of having congested. */
  public double[] posterior(Observation seen, double[] risks) {
    double[] likelihoods = likelihoods(seen);
    double[] marginals = new double[risks.length];
    double total = 0;
    for (int congested = 0; congested < likelihoods.length; congested++) {
      double joint = likelihoods[congested] * prior(congested, risks);
      total += joint;
      for (int link = 0; link < risks.length; link++) {
        marginals[link] += has(congested, link) ? joint : 0;
      }
    }
    double evidence = total;
    return Arrays.stream(marginals).map(marginal -> marginal / evidence).toArray();
  }

  public static double prior(int congested, double[] risks) {
    double prior = 1;
    for (int link = 0; link < risks.length; link++) {
      prior *= has(congested, link) ? risks[link] : 1 - risks[link];
    }
    return prior;
  }

  public static int congest(double[] risks, RandomGenerator random) {
    return IntStream.range(0, risks.length)
        .map(link -> random.nextDouble() < risks[link] ? 1 << link : 0)
        .sum();
  }

  private double overWitnesses(Observation seen, int congested, int link, long witnesses) {
    Network network = seen.network();
    if (link == network.linkCount()) {
      double product = 1;
      for (int flow = 0; flow < network.flowCount(); flow++) {
        double silence = silence(network, flow, congested, witnesses);
        product *=
            switch (seen.signal(flow)) {
              case CLEAR -> silence;
              case CONGESTED -> 1 - silence;
              case UNKNOWN -> 1;
            };
      }
      return product;
    }
    double without = overWitnesses(seen, congested, link + 1, witnesses);
    Incidence crossings = network.crossings();
    if (!has(congested, link) || crossings.size(link) == 0) {
      return without;
    }
    double with = 0;
    for (int entry = crossings.start(link); entry < crossings.end(link); entry++) {
      with += overWitnesses(seen, congested, link + 1, witnesses | 1L << crossings.at(entry));
    }
    return (1 - delivery) * without + delivery * with / crossings.size(link);
  }

  private double silence(Network network, int flow, int congested, long witnesses) {
    Incidence routes = network.routes();
    boolean exposed = false;
    for (int entry = routes.start(flow); entry < routes.end(flow); entry++) {
      exposed |= has(congested, routes.at(entry));
    }
    return has(witnesses, flow) ? 0 : (1 - falseAlarm) * (exposed ? 1 - detection : 1);
  }

  private static boolean has(long mask, int bit) {
    return (mask >> bit & 1) == 1;
  }

  /** Draws a round on links with these capacities and the paper's curve. */
  public Observation observe(Network network, Values rates, Values truth, RandomGenerator random) {
    Values loads = network.loads(rates);
    double[] risks = new double[truth.size()];
    Arrays.setAll(risks, link -> Samples.CURVE.probability(loads.get(link) / truth.get(link)));
    return draw(network, rates, congest(risks, random), random);
  }
}
