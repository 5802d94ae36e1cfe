package org.headroom.interpreter.internal;

import java.util.BitSet;
import org.headroom.api.Facts;

/**
 * Follows what holds each flow back where no link of its route was full.
 *
 * <p>A flow that falls short and blames its path has <em>a bottleneck of its own</em>. Pushing
 * would keep a queue there, so it is granted a little less than it got, and then probes as TCP
 * does. The excess doubles in each round, and the limit is forgotten once it no longer binds.
 *
 * <p>Any other flow that leaves its grant unused has <em>no more to send</em>, and the mean and the
 * spread of its demand are tracked.
 */
final class FlowLimits {
  private FlowLimits() {}

  /** The most to grant a flow with a bottleneck of its own. It passes the limit in round 5. */
  static double ceiling(FlowMemory memory, int flow) {
    return memory.limit[flow]
        * (1 - 2 * Tuning.SLACK + Tuning.PRECISION * Math.pow(2, memory.limitAge[flow] + 1));
  }

  /** Whether a flow was granted more than its known limit, and got about that. */
  static boolean isAtLimit(FlowReports reports, FlowMemory memory, int flow) {
    double limit = memory.limit[flow];
    return limit > 0
        && reports.granted[flow] > limit
        && reports.got[flow] < (1 + reports.tolerance) * limit
        && reports.got[flow] > (1 - Tuning.SLACK - reports.tolerance) * limit;
  }

  /** Learns from a round, and returns the flows that met a limit that was not known. */
  static BitSet learn(FlowReports reports, FullLinks full, FlowMemory memory) {
    BitSet surprised = new BitSet();
    for (int flow = 0; flow < reports.got.length; flow++) {
      if (!reports.measured(flow)) {
        continue;
      }
      boolean known = isAtLimit(reports, memory, flow);
      boolean isShort =
          reports.got[flow] < (1 - reports.tolerance) * full.passed(flow) * reports.wanted[flow];
      boolean held =
          isShort
              && reports.blamesPath(flow)
              && reports.got[flow] > 0
              && (known || !full.explains(flow));
      surprised.set(flow, held && !known);
      if (full.singledOut(flow)) {
        forgetLimit(memory, flow);
      } else if (held) {
        memory.limit[flow] = reports.got[flow] / full.passed(flow);
        memory.limitAge[flow] = 0;
      } else if (memory.limit[flow] > 0) {
        memory.limitAge[flow]++;
        if (ceiling(memory, flow) > 2 * memory.limit[flow]) {
          forgetLimit(memory, flow);
        }
      }
      followDemand(reports, full, memory, flow, held || known);
    }
    return surprised;
  }

  private static void forgetLimit(FlowMemory memory, int flow) {
    memory.limit[flow] = 0;
    memory.limitAge[flow] = 0;
  }

  private static void followDemand(
      FlowReports reports, FullLinks full, FlowMemory memory, int flow, boolean held) {
    Facts facts = reports.facts[flow];
    double grant = reports.granted[flow];
    double used = facts.sent().orElse(reports.got[flow] / full.passed(flow));
    boolean unused = used < (1 - Tuning.SLACK - reports.tolerance) * grant;
    if (!full.crossesFull(flow) || !reports.signals(flow)) {
      double change = !unused ? -1.0 / Tuning.STREAK : reports.signals(flow) ? -1 : 1;
      memory.silences[flow] =
          Math.max(0, Math.min(Tuning.STREAK - 1, memory.silences[flow] + change));
    }
    // Behind a full link, a shortfall is no sign that a flow has just run out of data.
    boolean guess = !held && (!full.explains(flow) || reports.wanted[flow] == 0);
    double rounds = memory.demandRounds[flow];
    if (rounds > 0) {
      double gain = Math.max(1 - Tuning.MEMORY, 1 / ++memory.spreadRounds[flow]);
      memory.demandSpread[flow] =
          Math.hypot(
              Math.sqrt(1 - gain) * memory.demandSpread[flow],
              Math.sqrt(gain) * (used - memory.demand[flow]));
    }
    if (unused && facts.backlogged().map(more -> !more).orElse(guess)) {
      memory.demand[flow] +=
          (used - memory.demand[flow]) / Math.min(rounds + 1, 1 / (1 - Tuning.MEMORY));
      memory.demandRounds[flow]++;
    } else {
      // A flow that switches on and off will come back to the same demand.
      memory.demand[flow] = held || (full.explains(flow) && unused) ? 0 : memory.demand[flow];
      memory.demandRounds[flow] = 0;
    }
  }
}
