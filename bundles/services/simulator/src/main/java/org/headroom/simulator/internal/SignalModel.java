package org.headroom.simulator.internal;

import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Signal;

/** What the flows say, given which links congested. */
final class SignalModel {
  private final Config config;
  private final CounterBasedRandom flowConstants;
  private final CounterBasedRandom rounds;

  SignalModel(Config config, CounterBasedRandom random) {
    this.config = config;
    flowConstants = random.named("traits");
    rounds = random.named("signals");
  }

  /** The identity maps a flow's number in this network to the key of its random numbers. */
  IntFunction<Signal> of(long round, Network network, BitSet congested, IntUnaryOperator identity) {
    CounterBasedRandom random = rounds.at(round);
    BitSet saw = detect(network.crossings(), congested, identity, random);
    CounterBasedRandom alarms = random.named("false alarm");
    CounterBasedRandom misses = random.named("miss");
    CounterBasedRandom reports = random.named("report");
    double falseAlarm = config.falseAlarm();
    double miss = config.miss();
    double unreported = config.unreported();
    return flow -> {
      int key = identity.applyAsInt(flow);
      if (unreported > 0 && reports.uniform(key) < unreported) {
        return Signal.UNKNOWN;
      }
      boolean arrives = saw.get(flow) && !(miss > 0 && misses.uniform(key) < miss);
      boolean alarm = falseAlarm > 0 && alarms.uniform(key) < falseAlarm;
      return arrives || alarm ? Signal.CONGESTED : Signal.CLEAR;
    };
  }

  private BitSet detect(
      Incidence crossings, BitSet congested, IntUnaryOperator identity, CounterBasedRandom random) {
    FeedbackKind kind = config.feedback();
    CounterBasedRandom coins = random.named("detection");
    BitSet saw = new BitSet();
    for (int flow : congested.stream().flatMap(crossings::row).toArray()) {
      // One coin for a flow, however many of its links congested: the same key gives the same one.
      int key = identity.applyAsInt(flow);
      saw.set(flow, coins.uniform(key) < kind.detection(flowConstants.uniform(key)));
    }
    CounterBasedRandom witnesses = random.named("witness");
    for (int link : congested.stream().toArray()) {
      if (kind == FeedbackKind.WITNESS || crossings.row(link).noneMatch(saw::get)) {
        int witness = (int) (witnesses.uniform(link) * crossings.size(link));
        saw.set(crossings.at(crossings.start(link) + witness));
      }
    }
    return saw;
  }
}
