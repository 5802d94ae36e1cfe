package org.headroom.mapper.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Signal;
import org.headroom.api.service.Shortfalls;
import org.jspecify.annotations.Nullable;

/** Follows each flow's signals, and the shortfalls that no link on the map accounts for. */
final class FlowRecords {
  /** The evidence beyond which a flow may be part of a new link. */
  private static final double SUSPECT = MapTuning.AGAINST_GIVEN / 3;

  /** The running share of rounds in which it signals. */
  double[] signals = {};

  /** A CUSUM of the evidence that something off the map holds it back. */
  double[] suspicion = {};

  private @Nullable Network network;

  /** Moves to today's flows. */
  void follow(Network today) {
    if (network != null && !network.flowIds().equals(today.flowIds())) {
      int[] before =
          IntStream.range(0, today.flowCount()).map(today.flowNumbersIn(network)).toArray();
      signals = moved(signals, before);
      suspicion = moved(suspicion, before);
    } else if (signals.length != today.flowCount()) {
      signals = new double[today.flowCount()];
      suspicion = new double[signals.length];
    }
    network = today;
  }

  /**
   * Weighs a round's shortfalls.
   *
   * @param explained the flows of the given links that were hit
   * @param named the links that the user's routes tell apart
   */
  void learn(Shortfalls round, BitSet explained, IntPredicate named) {
    Incidence routes = round.reports().network().routes();
    boolean noisy = round.noise() > MapTuning.HIDING_NOISE;

    for (int flow = 0; flow < signals.length; flow++) {
      int signal = round.reports().signal(flow) == Signal.CONGESTED ? 1 : 0;
      signals[flow] += (1 - MapTuning.MEMORY) * (signal - signals[flow]);
      // The best-fitting shortfall of at least two standard deviations, against none.
      double z = round.unexplained().get(flow) / round.noise();
      // One flow's one bad round, as after a timeout, is not enough.
      double evidence = Math.min(z < 2 ? 2 * z - 2 : z * z / 2, 2 * MapTuning.AGAINST_GIVEN / 3);
      boolean saysIfBacklogged = round.reports().facts(flow).backlogged().isPresent();
      if (noisy
          && evidence > SUSPECT
          && (explained.get(flow) || (saysIfBacklogged && routes.row(flow).anyMatch(named)))) {
        // Noise can hide for a round how much a link cut, or that all its flows signal.
        evidence = SUSPECT;
      }
      if (noisy && !saysIfBacklogged) {
        // It may have had no more to send, and signalled by chance, as it often does.
        evidence = Math.min(evidence, 1 + 3 * Math.log(MapTuning.DETECTION / signalRate(flow)));
      }
      suspicion[flow] = Math.max(0, suspicion[flow] + evidence);
    }
  }

  /** How often a flow signals anyway, kept away from what one round could refute. */
  double signalRate(int flow) {
    return Math.max(1 - MapTuning.DETECTION, Math.min(MapTuning.DETECTION, signals[flow]));
  }

  /**
   * The sets of flows that surely meet a bottleneck off the map. A queue passes the same share of
   * each of its flows, so those that were cut alike are taken to share one.
   */
  List<BitSet> cuts(Shortfalls round) {
    List<Integer> suspects =
        IntStream.range(0, signals.length)
            .filter(flow -> suspicion[flow] > SUSPECT)
            .filter(flow -> round.unexplained().get(flow) > round.noise())
            .boxed()
            .sorted(Comparator.comparingDouble(round.shares()::get))
            .toList();
    List<BitSet> cuts = new ArrayList<>();
    double mean = 0;
    int size = 0;
    for (int flow : suspects) {
      double share = round.shares().get(flow);
      if (size == 0
          || share > mean * (1 + MapTuning.AGREES * round.noise() * Math.sqrt(1 + 1.0 / size))) {
        cuts.add(new BitSet());
        size = 0;
      }
      mean += (share - mean) / ++size;
      cuts.get(cuts.size() - 1).set(flow);
    }
    cuts.removeIf(
        cut -> cut.stream().mapToDouble(flow -> suspicion[flow]).sum() < MapTuning.AGAINST_GIVEN);
    if (round.noise() <= MapTuning.HIDING_NOISE) {
      addSilent(round, cuts);
    }
    return cuts;
  }

  /** A flow that lost exactly the same share was in the same queue, and has missed the signal. */
  private static void addSilent(Shortfalls round, List<BitSet> cuts) {
    NavigableMap<Double, BitSet> byShare = new TreeMap<>();
    cuts.forEach(cut -> byShare.put(round.shares().get(cut.nextSetBit(0)), cut));
    for (int flow = 0; flow < round.shares().size() && !cuts.isEmpty(); flow++) {
      double share = round.shares().get(flow);
      Map.Entry<Double, BitSet> near = byShare.ceilingEntry(share * (1 - round.noise()));
      if (near != null
          && near.getKey() < share * (1 + round.noise())
          && round.reports().signal(flow) == Signal.CLEAR) {
        near.getValue().set(flow);
      }
    }
  }

  void clear(BitSet flows) {
    flows.stream().forEach(flow -> suspicion[flow] = 0);
  }

  private static double[] moved(double[] values, int[] before) {
    return Arrays.stream(before).mapToDouble(flow -> flow < 0 ? 0 : values[flow]).toArray();
  }
}
