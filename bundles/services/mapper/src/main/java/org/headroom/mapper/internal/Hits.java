package org.headroom.mapper.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.Belief;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Signal;
import org.headroom.api.service.Shortfalls;

/**
 * The links that held flows back in one round. Those are the full ones, and where noise would hide
 * a shortfall, the fewest others that account for the signals.
 */
final class Hits {
  final BitSet links = new BitSet();

  /** By flow: the least share passed by a link of its route that was expected to be hit. */
  final double[] excuse;

  private final Shortfalls round;
  private final Network network;

  Hits(Shortfalls round, List<Belief> beliefs) {
    this.round = round;
    network = round.reports().network();
    BitSet covered = new BitSet();
    IntStream.range(0, network.linkCount())
        .filter(link -> round.passed().get(link) < 1)
        .forEach(link -> add(link, covered));
    if (round.noise() > MapTuning.HIDING_NOISE) {
      addSignalled(covered);
    }
    double[] passed = new double[network.linkCount()];
    Arrays.setAll(
        passed,
        link ->
            links.get(link) && offered(link) > beliefs.get(link).quantile(0.5)
                ? round.passed().get(link)
                : Double.POSITIVE_INFINITY);
    excuse = new double[network.flowCount()];
    network.routes().least(passed, excuse);
  }

  static IntStream flowsOf(Network network, int link) {
    Incidence crossings = network.crossings();
    return IntStream.range(crossings.start(link), crossings.end(link)).map(crossings::at);
  }

  private double offered(int link) {
    return round.reports().loads().get(link) / round.passed().get(link);
  }

  /** A greedy set cover. One flow alone may be flaky, so it shows a link only by a shortfall. */
  private void addSignalled(BitSet covered) {
    BitSet none = new BitSet();
    long[] silent = new long[network.linkCount()];
    long[] votes = new long[silent.length];
    Arrays.setAll(silent, link -> count(link, Signal.CLEAR, none));
    Arrays.setAll(votes, link -> count(link, Signal.CONGESTED, none) - silent[link]);
    IntStream.range(0, votes.length)
        .boxed()
        .sorted(Comparator.comparingLong(link -> -votes[link]))
        .forEachOrdered(
            link -> {
              long fresh = count(link, Signal.CONGESTED, covered);
              if (fresh > 1 && fresh >= silent[link]) {
                add(link, covered);
              }
            });
  }

  private long count(int link, Signal signal, BitSet except) {
    return flowsOf(network, link)
        .filter(flow -> round.reports().signal(flow) == signal && !except.get(flow))
        .count();
  }

  private void add(int link, BitSet covered) {
    links.set(link);
    flowsOf(network, link).forEach(covered::set);
  }
}
