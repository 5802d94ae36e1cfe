package org.headroom.mapper.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.headroom.api.Network;
import org.headroom.api.service.Shortfalls;

/**
 * Tests who crosses a link. When a link is hit, its flows should fall short by its share and
 * signal, and others should not. A CUSUM for each pair of a link and a flow adds up the evidence
 * that the map has that pair wrong.
 */
final class Membership {
  private final Map<String, Map<String, Double>> doubts;
  private final FlowRecords records;

  Membership(MapperMemory memory) {
    doubts = memory.doubts;
    records = memory.flows;
  }

  /**
   * Weighs one hit of a link.
   *
   * @param outsiders the flows that were held back with no excuse
   * @param trusted whether its own flows go untested. With exact reports, those of a given link
   *     that are cut alike show as a new link anyway
   * @return the flows that its hits are about, once it is sure that they are not the link's
   */
  Optional<BitSet> test(
      Shortfalls round, Hits hits, int link, int[] outsiders, double sure, boolean trusted) {
    Network network = round.reports().network();
    Map<String, Double> before = doubts.getOrDefault(network.linkIds().get(link), Map.of());
    BitSet members = new BitSet();
    Hits.flowsOf(network, link).forEach(members::set);
    BitSet tested = (BitSet) members.clone();
    Arrays.stream(outsiders).forEach(tested::set);
    before.keySet().stream().mapToInt(network::flow).filter(flow -> flow >= 0).forEach(tested::set);
    if (trusted) {
      tested.andNot(members);
    }
    Map<String, Double> after = new TreeMap<>();
    BitSet wrong = new BitSet();
    for (int flow : tested.stream().toArray()) {
      String id = network.flowIds().get(flow);
      double passed = round.passed().get(link);
      double doubt =
          before.getOrDefault(id, 0.0)
              + (members.get(flow)
                  ? -crosses(round, flow, passed, Double.POSITIVE_INFINITY)
                  : crosses(round, flow, passed, hits.excuse[flow]));
      if (doubt > 0) {
        after.put(id, doubt);
        wrong.set(flow, doubt > sure / 2);
      }
    }
    boolean decided = after.values().stream().anyMatch(doubt -> doubt > sure);
    doubts.put(network.linkIds().get(link), decided ? Map.of() : after);
    members.xor(wrong);
    return decided ? Optional.of(members) : Optional.empty();
  }

  /** The evidence that a flow crosses a link which passed this share. */
  private double crosses(Shortfalls round, int flow, double passed, double excuse) {
    double otherwise = Math.min(1, excuse);
    double evidence =
        misfit(round, flow, otherwise) - misfit(round, flow, Math.min(passed, otherwise));
    double chance = records.signalRate(flow);
    return evidence
        + switch (round.reports().signal(flow)) {
          case CONGESTED -> excuse <= 1 ? 0 : Math.log(MapTuning.DETECTION / chance);
          case CLEAR -> Math.log((1 - MapTuning.DETECTION) / (1 - chance));
          case UNKNOWN -> 0;
        };
  }

  /** Other trouble can lower a flow's share, but nothing raises it. */
  private static double misfit(Shortfalls round, int flow, double expected) {
    double z = (round.shares().get(flow) / expected - 1) / round.noise();
    return Double.isNaN(z) ? 0 : Math.min(z * z / 2, MapTuning.OUTLIER + (z > 0 ? 1 : 0));
  }
}
