package org.headroom.interpreter.internal;

import org.headroom.api.Facts;

/**
 * Follows the flows that leave their grants unused where no full link explains it. They have no
 * more to send, or meet a bottleneck that is not on the map, and the mean and the spread of each
 * one's demand are tracked.
 */
final class DemandTracker {
  private DemandTracker() {}

  static void learn(FlowReports reports, FullLinks full, FlowMemory memory) {
    for (int flow = 0; flow < reports.got.length; flow++) {
      if (reports.measured(flow)) {
        follow(reports, full, memory, flow);
      }
    }
  }

  private static void follow(FlowReports reports, FullLinks full, FlowMemory memory, int flow) {
    Facts facts = reports.facts[flow];
    double grant = reports.granted[flow];
    // A flow that got just its demand lost nothing, even if a link of its route was full.
    boolean asBefore = Math.abs(reports.got[flow] / memory.demand[flow] - 1) < Tuning.PRECISION;
    double used = facts.sent().orElse(reports.got[flow] / (asBefore ? 1 : full.passed(flow)));
    boolean unused = used < (1 - Tuning.SLACK - reports.tolerance) * grant;
    if (!full.crossesFull(flow) || !reports.signals(flow)) {
      double change = !unused ? -1.0 / Tuning.STREAK : reports.signals(flow) ? -1 : 1;
      memory.silences[flow] =
          Math.max(0, Math.min(Tuning.STREAK + 1, memory.silences[flow] + change));
    }
    // Behind a full link, a shortfall is no sign that a flow has just run out of data.
    boolean guess = !full.explains(flow) || reports.wanted[flow] == 0;
    double rounds = memory.demandRounds[flow];
    followSpread(memory, flow, facts, used, unused);
    if (facts.sent().orElse(1) == 0 && !facts.backlogged().orElse(true)) {
      // An idle flow needs no room kept for it, whatever it used before.
      memory.demand[flow] = 0;
      memory.demandRounds[flow] = 1;
      memory.demandSpread[flow] = 0;
      memory.spreadRounds[flow] = 0;
    } else if (unused
        && (full.isHeldElsewhere(flow) || facts.backlogged().map(more -> !more).orElse(guess))) {
      memory.demand[flow] +=
          (used - memory.demand[flow]) / Math.min(rounds + 1, 1 / (1 - Tuning.MEMORY));
      memory.demandRounds[flow]++;
    } else {
      // A flow that switches on and off will come back to the same demand.
      memory.demand[flow] = full.explains(flow) && unused ? 0 : memory.demand[flow];
      memory.demandRounds[flow] = 0;
    }
  }

  private static void followSpread(
      FlowMemory memory, int flow, Facts facts, double used, boolean unused) {
    if (memory.demandRounds[flow] == 0) {
      // The longer it wants all it gets, the less its old demands say of the next.
      memory.demandSpread[flow] *=
          facts.backlogged().orElse(false) ? Tuning.MEMORY * Tuning.MEMORY : 1;
    } else if (unused || used > memory.demand[flow]) {
      // A grant below its demand would say nothing of how that varies.
      double gain = Math.max(1 - Tuning.MEMORY, 1 / ++memory.spreadRounds[flow]);
      memory.demandSpread[flow] =
          Math.hypot(
              Math.sqrt(1 - gain) * memory.demandSpread[flow],
              Math.sqrt(gain) * (used - memory.demand[flow]));
    }
  }
}
