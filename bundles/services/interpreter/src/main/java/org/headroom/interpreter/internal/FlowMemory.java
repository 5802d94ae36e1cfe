package org.headroom.interpreter.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.api.Network;

/** What is remembered about each flow of one network. Zero stands for "nothing known". */
final class FlowMemory {
  final List<String> flowIds;

  /** By lag: how badly the grant of that many rounds ago has fitted the flow's reports. */
  final double[][] misfits;

  /** How often of late it fell short in silence, as a flow does that has no more to send. */
  final double[] silences;

  /** In how many rounds in a row it has signalled although it got all that it wanted. */
  final double[] streak;

  /** In how many rounds in a row it has had no more to send, and what it then uses. */
  final double[] demandRounds;

  final double[] demand;

  /** The standard deviation of its use about that demand, and the rounds that have shown it. */
  final double[] demandSpread;

  final double[] spreadRounds;

  FlowMemory(List<String> flowIds) {
    this.flowIds = flowIds;
    int flows = flowIds.size();
    misfits = new double[Tuning.LAGS][flows];
    silences = new double[flows];
    streak = new double[flows];
    demandRounds = new double[flows];
    demand = new double[flows];
    demandSpread = new double[flows];
    spreadRounds = new double[flows];
  }

  /** This memory in the order of another network, of whose new flows nothing is known. */
  FlowMemory in(Network network) {
    if (network.flowIds().equals(flowIds)) {
      return this;
    }
    FlowMemory moved = new FlowMemory(network.flowIds());
    Map<String, Integer> numbers = new HashMap<>();
    flowIds.forEach(id -> numbers.put(id, numbers.size()));
    int[] before = moved.flowIds.stream().mapToInt(id -> numbers.getOrDefault(id, -1)).toArray();
    SavedColumns.copy(columns(), moved.columns(), before);
    return moved;
  }

  /** All that must be saved. */
  List<double[]> columns() {
    return Stream.concat(
            Stream.of(misfits),
            Stream.of(silences, streak, demandRounds, demand, demandSpread, spreadRounds))
        .toList();
  }
}
