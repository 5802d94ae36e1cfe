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
 * @param granted the grant that each report is about
 * @param rates the reported rates, with the grant in place of one that cannot be true
 * @param expected the grant, or the last rate of a flow that already left its grant unused; 0 for a
 *     flow whose rate is no evidence
 */
@SuppressWarnings("ArrayRecordComponent") // Working space that is never compared.
record FlowReports(Values granted, double[] rates, double[] expected) {
  /** A flow that got less of its grant than this in the last round is expected to again. */
  private static final double UNUSED = 0.8;

  /** A report this far above its grant, and above the noise, is wrong or out of date. */
  private static final double INCREDIBLE = 1.1;

  /** Reads the first of these rounds, which are the latest, newest first. */
  static FlowReports of(List<Observation> latest, ReportAccuracy accuracy) {
    Observation round = latest.get(0);
    List<Values> grants =
        IntStream.range(0, ReportAccuracy.LAGS)
            .mapToObj(lag -> earlier(latest, lag, Observation::granted))
            .toList();
    accuracy.learn(round, grants);
    Values granted = grants.get(accuracy.lag());
    Values before = earlier(latest, 1, Observation::rates);
    double efficiency = accuracy.efficiency();
    BitSet incredible = incredible(round, granted, INCREDIBLE + 3 * accuracy.noise());
    double[] rates = round.rates().toArray();
    double[] expected = new double[rates.length];
    for (int flow = 0; flow < rates.length; flow++) {
      if (incredible.get(flow)) {
        rates[flow] = granted.get(flow);
      } else if (round.signal(flow) != Signal.UNKNOWN) {
        rates[flow] /= efficiency;
        boolean unused =
            before.get(flow) < UNUSED * Math.min(grants.get(1).get(flow), grants.get(2).get(flow));
        expected[flow] =
            unused ? Math.min(granted.get(flow), before.get(flow) / efficiency) : granted.get(flow);
      }
    }
    return new FlowReports(granted, rates, expected);
  }

  /** If most flows report more than their grants, the grants are not what the flows go by. */
  private static BitSet incredible(Observation round, Values granted, double factor) {
    BitSet flows = new BitSet();
    double[] majority = {0};
    for (int flow = 0; flow < round.rates().size(); flow++) {
      flows.set(flow, round.rates().get(flow) > factor * granted.get(flow));
      if (round.signal(flow) != Signal.UNKNOWN && round.network().peers().counts(flow)) {
        majority[0] += flows.get(flow) ? 1 : -1;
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
    IntUnaryOperator numbers = today.network().flowNumbersIn(latest.get(lag).network());
    return Values.tabulate(
        today.rates().size(),
        flow -> {
          int then = numbers.applyAsInt(flow);
          return then < 0 ? today.granted().get(flow) : values.get(then);
        });
  }
}
