package org.headroom.interpreter.internal;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.headroom.api.Facts;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;

/**
 * One round's reports, each set beside what the flow would have got on a free route. A rate that
 * cannot be true counts as none.
 */
final class FlowReports {
  /** The mapper may change its links before the round is interpreted. */
  Network network;

  final Facts[] facts;
  final Signal[] signals;

  final double[] granted;

  /** What got through; for a flow that is not {@link #measured}, what it has probably sent. */
  final double[] got;

  /** What the flow would have got on a free route; 0 where that is not known. */
  final double[] wanted;

  final double noise;
  final double mostNoise;
  final double tolerance;
  private final BitSet measured = new BitSet();
  private final BitSet stated = new BitSet();
  private final BitSet following = new BitSet();

  FlowReports(Observation round, ReportAccuracy accuracy, FlowMemory memory) {
    network = round.network();
    int flows = network.flowCount();
    facts = IntStream.range(0, flows).mapToObj(round::facts).toArray(Facts[]::new);
    noise = accuracy.noise();
    mostNoise = accuracy.mostNoise();
    tolerance = accuracy.tolerance();
    granted = round.granted().toArray();
    got = round.rates().toArray();
    signals = new Signal[flows];
    wanted = new double[flows];
    BitSet incredible = incredible(round);
    for (int flow = 0; flow < flows; flow++) {
      signals[flow] = round.signal(flow);
      if (signals[flow] != Signal.UNKNOWN && !incredible.get(flow)) {
        measured.set(flow);
        got[flow] /= accuracy.efficiency();
        stated.set(flow, isWantStated(flow));
        following.set(flow, accuracy.followsQueue(round, flow));
        wanted[flow] = wanted(flow, memory);
      } else if (signals[flow] != Signal.UNKNOWN || got[flow] == granted[flow]) {
        got[flow] =
            memory.demandRounds[flow] > 0
                ? Math.min(granted[flow], memory.demand[flow])
                : granted[flow];
      }
    }
  }

  /** Whether the flow's own report says what it got in this round. */
  boolean measured(int flow) {
    return measured.get(flow);
  }

  /** What it got, as a share of what it wanted. Only for a flow whose want is known. */
  double share(int flow) {
    return got[flow] / wanted[flow];
  }

  boolean isShort(int flow) {
    return got[flow] < (1 - tolerance) * wanted[flow];
  }

  boolean signals(int flow) {
    return signals[flow] == Signal.CONGESTED;
  }

  /**
   * Whether a shortfall of this flow is the work of its path, and not of its own demand or of a
   * busy machine.
   */
  boolean blamesPath(int flow) {
    return wanted[flow] > 0
        && (signals(flow) || (statesWant(flow) && share(flow) < 1 - Tuning.HICCUP));
  }

  /** Whether the flow has said how much it wanted, so that nothing is guessed. */
  boolean statesWant(int flow) {
    return stated.get(flow);
  }

  /** See {@link ReportAccuracy#followsQueue}. */
  boolean followsQueue(int flow) {
    return following.get(flow);
  }

  private boolean isWantStated(int flow) {
    Facts said = facts[flow];
    boolean lostSome = got[flow] < (1 - tolerance) * said.sent().orElse(0);
    return said.backlogged().orElse(false)
        || (said.sent().isPresent() && (said.backlogged().isPresent() || lostSome));
  }

  private double wanted(int flow, FlowMemory memory) {
    Facts said = facts[flow];
    double grant = Math.max(granted[flow], got[flow] / (1 + tolerance));
    if (said.backlogged().orElse(false)) {
      return grant;
    }
    if (statesWant(flow)) {
      return Math.min(grant, Math.max(got[flow], said.sent().getAsDouble()));
    }
    boolean isBackAtDemand =
        memory.demandRounds[flow] == 0
            && got[flow] < (1 - Tuning.SLACK - tolerance) * grant
            && Math.abs(got[flow] / memory.demand[flow] - 1) < tolerance;
    boolean mayWantMore =
        said.backlogged().isEmpty()
            && ((memory.silences[flow] < 1 && !isBackAtDemand) || said.certain());
    return mayWantMore || got[flow] >= (1 - tolerance) * grant ? grant : 0;
  }

  /** If most flows report more than their grants, the grants are not what the flows go by. */
  private BitSet incredible(Observation round) {
    BitSet flows = new BitSet();
    double[] majority = {0};
    for (int flow = 0; flow < got.length; flow++) {
      flows.set(flow, got[flow] > (1 + Tuning.MOST_PACING_ERROR + tolerance) * granted[flow]);
      if (round.signal(flow) != Signal.UNKNOWN && network.peers().counts(flow)) {
        majority[0] += flows.get(flow) ? 1 : -1;
      }
    }
    network.peers().sum(majority);
    return majority[0] > 0 ? new BitSet() : flows;
  }
}
