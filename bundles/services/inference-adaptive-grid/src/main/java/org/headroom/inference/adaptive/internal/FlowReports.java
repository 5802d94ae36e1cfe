package org.headroom.inference.adaptive.internal;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;

/**
 * One round's reports, set beside what each flow would have got on a free route.
 *
 * @param round the round that most reports are about, with its grants. A report about another round
 *     counts as none, and one that cannot be true is replaced by the grant
 * @param expected the grant, or the last rate of a flow that already left its grant unused; 0 for a
 *     flow whose rate is only a guess
 */
record FlowReports(Observation round, Values expected) {
  /** A flow that got less of its grant than this in the last round is expected to again. */
  private static final double UNUSED = 0.8;

  /** A report this far above its grant, and above the noise, is not believed. */
  private static final double INCREDIBLE = 1.1;

  /** Reads the first of the latest rounds, which come newest first, and learns from it. */
  static FlowReports of(List<Observation> latest, ReportAccuracy accuracy, ReportLags lags) {
    Observation round = latest.get(0);
    List<Values> grants =
        IntStream.range(0, ReportLags.LAGS)
            .mapToObj(lag -> earlier(latest, lag, Observation::granted))
            .toList();
    int flows = round.rates().size();
    accuracy.learn(round, grants);
    lags.learn(latest, grants, accuracy);
    Values granted = grants.get(lags.majority());
    Values before = earlier(latest, 1, Observation::rates);
    double efficiency = accuracy.efficiency();
    BitSet incredible = incredible(round, granted, INCREDIBLE + 3 * accuracy.noise());
    BitSet untimely = new BitSet();
    double[] rates = round.rates().toArray();
    double[] expected = new double[flows];
    for (int flow = 0; flow < flows; flow++) {
      double grant = granted.get(flow);
      boolean unused =
          before.get(flow) < UNUSED * Math.min(grants.get(1).get(flow), grants.get(2).get(flow));
      if (lags.of(flow) != lags.majority()) {
        untimely.set(flow);
        rates[flow] = unused ? Math.min(grant, rates[flow]) : grant;
      } else if (incredible.get(flow)) {
        rates[flow] = grant;
      } else if (round.signal(flow) != Signal.UNKNOWN) {
        rates[flow] /= efficiency;
        expected[flow] = unused ? Math.min(grant, before.get(flow) / efficiency) : grant;
      } else if (unused && rates[flow] == round.granted().get(flow)) {
        // The guess for a flow that did not report is its grant, which this one does not use.
        rates[flow] = Math.min(grant, before.get(flow));
      }
    }
    return new FlowReports(
        Observation.of(
                round.network(),
                Values.of(rates),
                flow -> untimely.get(flow) ? Signal.UNKNOWN : round.signal(flow))
            .withGranted(granted),
        Values.of(expected));
  }

  /** If most flows report more than their grants, the grants are not what the flows go by. */
  private static BitSet incredible(Observation round, Values granted, double factor) {
    BitSet flows = new BitSet();
    double[] majority = {0};
    for (int flow = 0; flow < round.rates().size(); flow++) {
      boolean above = round.rates().get(flow) > factor * granted.get(flow);
      if (above) {
        flows.set(flow);
      }
      if (round.signal(flow) != Signal.UNKNOWN && round.network().peers().counts(flow)) {
        majority[0] += above ? 1 : -1;
      }
    }
    round.network().peers().sum(majority);
    return majority[0] > 0 ? new BitSet() : flows;
  }

  /** An earlier round's values in today's order of flows; today's grant where there is none. */
  private static Values earlier(
      List<Observation> latest, int lag, Function<Observation, Values> field) {
    Observation today = latest.get(0);
    if (lag >= latest.size()) {
      return today.granted();
    }
    Values values = field.apply(latest.get(lag));
    if (today.network().flowIds().equals(latest.get(lag).network().flowIds())) {
      return values;
    }
    IntUnaryOperator numbers = today.network().flowNumbersIn(latest.get(lag).network());
    return Values.tabulate(
        today.rates().size(),
        flow -> {
          int then = numbers.applyAsInt(flow);
          return then < 0 ? today.granted().get(flow) : values.get(then);
        });
  }
}
