package org.headroom.simulator.internal;

import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Signal;

/** What the flows say, given which links congested. */
final class SignalModel {
  private final FeedbackKind kind;
  private final double falseAlarm;
  private final double miss;
  private final double unreported;
  private final CounterBasedRandom flowConstants;
  private final CounterBasedRandom rounds;

  SignalModel(Config config, CounterBasedRandom random) {
    kind = config.feedback();
    falseAlarm = config.falseAlarm();
    miss = config.miss();
    unreported = config.unreported();
    flowConstants = random.named("traits");
    rounds = random.named("signals");
  }

  /**
   * The identity maps a flow's number in this network to the one that its random numbers are kept
   * under.
   */
  IntFunction<Signal> of(long round, Network network, BitSet congested, IntUnaryOperator identity) {
    CounterBasedRandom random = rounds.at(round);
    BitSet saw = detect(network, congested, identity, random.named("detection"));
    addWitnesses(network.crossings(), congested, saw, random.named("witness"));
    CounterBasedRandom alarms = random.named("false alarm");
    CounterBasedRandom misses = random.named("miss");
    CounterBasedRandom reports = random.named("report");
    return flow -> {
      int key = identity.applyAsInt(flow);
      if (unreported > 0 && reports.uniform(key) < unreported) {
        return Signal.UNKNOWN;
      }
      boolean arrives = saw.get(flow) && !(miss > 0 && misses.uniform(key) < miss);
      return arrives || (falseAlarm > 0 && alarms.uniform(key) < falseAlarm)
          ? Signal.CONGESTED
          : Signal.CLEAR;
    };
  }

  private BitSet detect(
      Network network, BitSet congested, IntUnaryOperator identity, CounterBasedRandom random) {
    Incidence crossings = network.crossings();
    BitSet saw = new BitSet(network.flowCount());
    for (int link = congested.nextSetBit(0); link >= 0; link = congested.nextSetBit(link + 1)) {
      for (int entry = crossings.start(link); entry < crossings.end(link); entry++) {
        // One coin for a flow, however many of its links congested: the same key gives the same
        // one.
        int key = identity.applyAsInt(crossings.at(entry));
        if (random.uniform(key) < kind.detection(flowConstants.uniform(key))) {
          saw.set(crossings.at(entry));
        }
      }
    }
    return saw;
  }

  private void addWitnesses(
      Incidence crossings, BitSet congested, BitSet saw, CounterBasedRandom random) {
    for (int link = congested.nextSetBit(0); link >= 0; link = congested.nextSetBit(link + 1)) {
      if (kind == FeedbackKind.WITNESS || crossings.row(link).noneMatch(saw::get)) {
        saw.set(
            crossings.at(
                crossings.start(link) + (int) (random.uniform(link) * crossings.size(link))));
      }
    }
  }
}
