package org.headroom.api;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The facts of all flows in one round. Dozens of rounds are kept, so they lie in columns of
 * primitives, and a column that no flow uses takes no memory. NaN stands for "not said".
 */
final class FactTable {
  static final FactTable EMPTY = new FactTable(0, flow -> Facts.NONE);

  private final int flows;
  private final Map<String, double[]> values = new HashMap<>();
  private double @Nullable [] sent;
  private double @Nullable [] limits;
  private final BitSet saidBacklogged = new BitSet();
  private final BitSet backlogged = new BitSet();
  private final BitSet certain = new BitSet();

  /** One more than the lag, so that 0 stands for "not said". */
  private byte @Nullable [] lags;

  FactTable(int flows, IntFunction<Facts> factsOf) {
    this.flows = flows;
    for (int flow = 0; flow < flows; flow++) {
      put(flow, factsOf.apply(flow));
    }
  }

  private void put(int flow, Facts facts) {
    if (facts.sent().isPresent()) {
      sent = sent == null ? column() : sent;
      sent[flow] = facts.sent().getAsDouble();
    }
    if (facts.limit().isPresent()) {
      limits = limits == null ? column() : limits;
      limits[flow] = facts.limit().getAsDouble();
    }
    if (facts.lag().isPresent()) {
      lags = lags == null ? new byte[flows] : lags;
      lags[flow] = (byte) (Math.min(facts.lag().getAsInt(), Byte.MAX_VALUE - 1) + 1);
    }
    saidBacklogged.set(flow, facts.backlogged().isPresent());
    backlogged.set(flow, facts.backlogged().orElse(false));
    certain.set(flow, facts.certain());
    facts.values().forEach((name, v) -> values.computeIfAbsent(name, n -> column())[flow] = v);
  }

  boolean isEmpty() {
    boolean noFlags = saidBacklogged.isEmpty() && certain.isEmpty();
    return noFlags && sent == null && limits == null && lags == null && values.isEmpty();
  }

  Facts get(int flow) {
    if (isEmpty()) {
      return Facts.NONE;
    }
    Map<String, Double> named = values.isEmpty() ? Map.of() : new HashMap<>();
    values.forEach((name, column) -> cell(column, flow).ifPresent(v -> named.put(name, v)));
    return new Facts(
        cell(sent, flow),
        saidBacklogged.get(flow) ? Optional.of(backlogged.get(flow)) : Optional.empty(),
        certain.get(flow),
        lags == null || lags[flow] == 0 ? OptionalInt.empty() : OptionalInt.of(lags[flow] - 1),
        cell(limits, flow),
        named);
  }

  private double[] column() {
    double[] column = new double[flows];
    Arrays.fill(column, Double.NaN);
    return column;
  }

  private static OptionalDouble cell(double @Nullable [] column, int flow) {
    return column == null || Double.isNaN(column[flow])
        ? OptionalDouble.empty()
        : OptionalDouble.of(column[flow]);
  }
}
