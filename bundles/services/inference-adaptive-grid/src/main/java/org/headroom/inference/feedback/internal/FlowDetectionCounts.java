package org.headroom.inference.feedback.internal;

import java.util.List;
import org.headroom.api.Network;

/** How often each flow of one network was exposed to congestion, and how often it noticed. */
@SuppressWarnings("ArrayRecordComponent") // The counts grow in place, and are never compared.
record FlowDetectionCounts(List<String> flowIds, float[] exposed, float[] detected) {
  /**
   * The detections that the pooled rate counts for in a flow's own rate. A weight in exposures
   * would let one signal multiply the rate of a flow where signals are rare.
   */
  private static final double POOL_WEIGHT = 1.5;

  static FlowDetectionCounts blank(List<String> flowIds) {
    return new FlowDetectionCounts(flowIds, new float[flowIds.size()], new float[flowIds.size()]);
  }

  void set(int flow, double timesExposed, double timesDetected) {
    exposed[flow] = (float) timesExposed;
    detected[flow] = (float) timesDetected;
  }

  /** A flow's own detection rate: its counts, drawn towards the pooled rate. */
  double detection(int flow, double pooled) {
    double own = pooled * (detected[flow] + POOL_WEIGHT) / (pooled * exposed[flow] + POOL_WEIGHT);
    return Math.min(FeedbackRates.MOST_DETECTION, own);
  }

  /** These counts in the order of another network, whose new flows start blank. */
  FlowDetectionCounts in(Network network) {
    if (network.flowIds().equals(flowIds)) {
      return new FlowDetectionCounts(network.flowIds(), exposed, detected);
    }
    FlowDetectionCounts moved = blank(network.flowIds());
    for (int old = 0; old < flowIds.size(); old++) {
      int flow = network.flow(flowIds.get(old));
      if (flow >= 0) {
        moved.exposed[flow] = exposed[old];
        moved.detected[flow] = detected[old];
      }
    }
    return moved;
  }

  /** Fades these counts, and adds those of a round on the same network. */
  void absorb(double memory, FlowDetectionCounts round) {
    for (int flow = 0; flow < exposed.length; flow++) {
      exposed[flow] = (float) (memory * exposed[flow] + round.exposed[flow]);
      detected[flow] = (float) (memory * detected[flow] + round.detected[flow]);
    }
  }

  void write(StateOutput out) {
    out.floats(exposed);
    out.floats(detected);
  }

  static FlowDetectionCounts read(StateInput in, List<String> flowIds) {
    return new FlowDetectionCounts(flowIds, in.floats(), in.floats());
  }
}
