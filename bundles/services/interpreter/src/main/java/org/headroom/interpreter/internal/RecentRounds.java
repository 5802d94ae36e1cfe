package org.headroom.interpreter.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.headroom.api.Facts;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;

/** The last few rounds, from which the reports about one round are put together. */
final class RecentRounds {
  final ReportAccuracy accuracy = new ReportAccuracy();
  final ReportLags lags = new ReportLags();

  /** Newest first. */
  private final List<Observation> rounds = new ArrayList<>();

  void add(Observation round) {
    rounds.add(0, round);
    if (rounds.size() > Tuning.LAGS) {
      rounds.remove(Tuning.LAGS);
    }
  }

  Optional<Network> network() {
    return rounds.stream().findFirst().map(Observation::network);
  }

  /**
   * Learns from the newest round how accurate and how late reports are, and returns the latest
   * round about which nearly all flows have reported, in today's order of flows. A flow with no
   * report about it is unknown, at its grant unless its rate was assumed to be another.
   */
  Observation align(FlowMemory memory) {
    Observation today = rounds.get(0);
    List<Observation> past =
        IntStream.range(0, Tuning.LAGS)
            .mapToObj(age -> age < rounds.size() ? inOrder(rounds.get(age)) : today)
            .toList();
    List<Values> grants = past.stream().map(Observation::granted).toList();
    accuracy.learn(today, grants, past.get(1).rates());
    int wait = lags.learn(today, grants, accuracy, memory);
    Observation[] sources = new Observation[today.rates().size()];
    for (int flow = 0; flow < sources.length; flow++) {
      for (int age = 0; age <= wait; age++) {
        Observation round = past.get(age);
        if (round.signal(flow) != Signal.UNKNOWN
            && age + round.facts(flow).lag().orElse(lags.usual(memory, flow)) == wait) {
          sources[flow] = round;
        }
      }
    }
    Observation then = past.get(wait);
    Values rates =
        Values.tabulate(
            sources.length,
            flow ->
                sources[flow] != null
                    ? sources[flow].rates().get(flow)
                    : then.signal(flow) == Signal.UNKNOWN
                        ? then.rates().get(flow)
                        : then.granted().get(flow));
    return Observation.of(
            today.network(),
            rates,
            flow -> sources[flow] == null ? Signal.UNKNOWN : sources[flow].signal(flow))
        .withGranted(then.granted())
        .withFacts(flow -> sources[flow] == null ? Facts.NONE : sources[flow].facts(flow));
  }

  /** A round in today's order of flows. One that has joined since had today's grant. */
  private Observation inOrder(Observation round) {
    Observation today = rounds.get(0);
    if (round.network().flowIds().equals(today.network().flowIds())) {
      return round;
    }
    IntUnaryOperator then = today.network().flowNumbersIn(round.network());
    UnaryOperator<Values> moved =
        values ->
            Values.tabulate(
                today.rates().size(),
                flow ->
                    then.applyAsInt(flow) < 0
                        ? today.granted().get(flow)
                        : values.get(then.applyAsInt(flow)));
    return Observation.of(
            today.network(),
            moved.apply(round.rates()),
            flow ->
                then.applyAsInt(flow) < 0 ? Signal.UNKNOWN : round.signal(then.applyAsInt(flow)))
        .withGranted(moved.apply(round.granted()))
        .withFacts(
            flow -> then.applyAsInt(flow) < 0 ? Facts.NONE : round.facts(then.applyAsInt(flow)));
  }
}
