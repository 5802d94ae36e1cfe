package org.headroom.interpreter.internal;

import java.util.List;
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

  /** What a bottleneck of its own last let through, and how many rounds ago. */
  final double[] limit;

  final double[] limitAge;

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
    limit = new double[flows];
    limitAge = new double[flows];
  }

  /** This memory in the order of another network, of whose new flows nothing is known. */
  FlowMemory in(Network network) {
    if (network.flowIds().equals(flowIds)) {
      return this;
    }
    FlowMemory moved = new FlowMemory(network.flowIds());
    int[] numbers = flowIds.stream().mapToInt(network::flow).toArray();
    List<double[]> from = columns();
    List<double[]> to = moved.columns();
    for (int column = 0; column < from.size(); column++) {
      for (int old = 0; old < numbers.length; old++) {
        if (numbers[old] >= 0) {
          to.get(column)[numbers[old]] = from.get(column)[old];
        }
      }
    }
    return moved;
  }

  /** All that must be saved. */
  List<double[]> columns() {
    return Stream.concat(
            Stream.of(misfits),
            Stream.of(
                silences,
                streak,
                demandRounds,
                demand,
                demandSpread,
                spreadRounds,
                limit,
                limitAge))
        .toList();
  }
}
