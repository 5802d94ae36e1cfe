package org.headroom.api;

import java.util.Arrays;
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

  private static final byte SAID_BACKLOGGED = 1;
  private static final byte BACKLOGGED = 2;
  private static final byte CERTAIN = 4;

  private final int flows;
  private final Map<String, double[]> values = new HashMap<>();
  private double @Nullable [] sent;
  private double @Nullable [] limits;
  private byte @Nullable [] flags;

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
    if (facts.backlogged().isPresent() || facts.certain()) {
      flags = flags == null ? new byte[flows] : flags;
      int backlog = facts.backlogged().map(b -> SAID_BACKLOGGED | (b ? BACKLOGGED : 0)).orElse(0);
      flags[flow] = (byte) (backlog | (facts.certain() ? CERTAIN : 0));
    }
    facts.values().forEach((name, v) -> values.computeIfAbsent(name, n -> column())[flow] = v);
  }

  boolean isEmpty() {
    return sent == null && limits == null && flags == null && lags == null && values.isEmpty();
  }

  Facts get(int flow) {
    if (isEmpty()) {
      return Facts.NONE;
    }
    Map<String, Double> named = values.isEmpty() ? Map.of() : new HashMap<>();
    values.forEach((name, column) -> cell(column, flow).ifPresent(v -> named.put(name, v)));
    int bits = flags == null ? 0 : flags[flow];
    return new Facts(
        cell(sent, flow),
        (bits & SAID_BACKLOGGED) == 0 ? Optional.empty() : Optional.of((bits & BACKLOGGED) != 0),
        (bits & CERTAIN) != 0,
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
