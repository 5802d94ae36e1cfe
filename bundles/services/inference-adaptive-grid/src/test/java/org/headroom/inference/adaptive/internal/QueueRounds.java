package org.headroom.inference.adaptive.internal;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Interpretation;
import org.headroom.api.LinkReading;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.testkit.Samples;

/** Rounds on links that are queues, where flows report what got through. */
final class QueueRounds {
  private QueueRounds() {}

  /** One link with three flows. */
  static Network uplink() {
    return Samples.network(1, 3, 1);
  }

  static Observation round(Network network, Values grants, Values capacities) {
    double[] passed = network.loads(grants).toArray();
    Arrays.setAll(passed, link -> capacities.get(link) / passed[link]);
    double[] worst = new double[grants.size()];
    network.routes().least(passed, worst);
    Values got = Values.tabulate(worst.length, flow -> grants.get(flow) * Math.min(1, worst[flow]));
    Observation seen =
        Observation.of(network, got, flow -> worst[flow] < 1.005 ? Signal.CONGESTED : Signal.CLEAR);
    return withReadings(seen, network.loads(grants), capacities);
  }

  /** A round of the uplink with other signals. */
  static Observation signalling(Observation round, IntFunction<Signal> signal) {
    Observation seen = Observation.of(round.network(), round.rates(), signal);
    return seen.withInterpretation(new Interpretation(seen, true, round.interpretation().links()));
  }

  /** A round of the uplink with another reading. */
  static Observation reading(Observation round, LinkReading reading) {
    return round.withInterpretation(new Interpretation(round, true, List.of(reading)));
  }

  /** As a faultless interpreter would read them. */
  private static Observation withReadings(Observation seen, Values offered, Values capacities) {
    List<LinkReading> links =
        IntStream.range(0, offered.size())
            .mapToObj(
                link ->
                    new LinkReading(
                        offered.get(link),
                        0.0015,
                        Math.min(offered.get(link), capacities.get(link)),
                        0.0015,
                        0,
                        false,
                        0,
                        LinkReading.Queue.NONE))
            .toList();
    return seen.withInterpretation(new Interpretation(seen, true, links));
  }

  /** A round in which the uplink's flows are granted this much in all. */
  static Observation round(double granted, double capacity) {
    return round(uplink(), Values.tabulate(3, flow -> granted / 3), Values.of(capacity));
  }

  /** Rounds at 70 to 115% of the capacities. */
  static List<Observation> log(Network network, Values capacities, int rounds, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(
            () ->
                round(
                    network,
                    share(
                        network,
                        Values.tabulate(
                            capacities.size(),
                            link -> capacities.get(link) * random.nextDouble(0.7, 1.15))),
                    capacities))
        .limit(rounds)
        .toList();
  }

  /** Each flow's even share of the targets, on the link of its route where that is least. */
  private static Values share(Network network, Values targets) {
    double[] each = new double[targets.size()];
    Arrays.setAll(each, link -> targets.get(link) / network.crossings().size(link));
    double[] rates = new double[network.flowCount()];
    network.routes().least(each, rates);
    return Values.of(rates);
  }
}
