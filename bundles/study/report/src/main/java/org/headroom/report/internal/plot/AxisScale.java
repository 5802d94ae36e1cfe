package org.headroom.report.internal.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Maps values to an axis, and says where its ticks are and what it is called. */
public record AxisScale(
    double low, double high, boolean logarithmic, List<Tick> ticks, String name) {
  private static final String[] PREFIXES = {"", "k", "M", "G", "T"};

  /** A labelled place on an axis. */
  public record Tick(double value, String label) {}

  /** From a round number to a round number, with about this many steps between. */
  public static AxisScale around(double low, double high, int steps) {
    double top = high > low ? high : low + (low == 0 ? 1 : Math.abs(low) / 10);
    double step = step(top - low, steps);
    return exact(Math.floor(low / step + 1e-9) * step, Math.ceil(top / step - 1e-9) * step, step);
  }

  /** Around some values. If they hardly vary they get room, so that the ticks' labels differ. */
  public static AxisScale fitting(DoubleStream values, int steps) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    double size = Math.max(Math.abs(range.getMin()), Math.abs(range.getMax()));
    if (size < 1e-100 || range.getCount() == 0) {
      return around(-1, 1, steps);
    }
    double room = range.getMax() - range.getMin() < 0.01 * size ? 0.05 * size : 0;
    return around(range.getMin() - room, range.getMax() + room, steps);
  }

  /** Exactly this range, with ticks at round numbers. */
  public static AxisScale within(double low, double high, int steps) {
    return high > low ? exact(low, high, step(high - low, steps)) : around(low, high, steps);
  }

  /** A logarithmic axis over this range of positive values. */
  public static AxisScale logarithmic(double low, double high) {
    double decades = Math.log10(high / low);
    double[] digits =
        decades < 0.6
            ? new double[] {1, 1.5, 2, 3, 4, 5, 6, 8}
            : decades < 2 ? new double[] {1, 2, 5} : new double[] {1};
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(Math.log10(low));
        power <= Math.log10(high) + 1e-9;
        power += (int) Math.max(1, Math.ceil(decades / 5))) {
      for (double digit : digits) {
        double value = digit * Math.pow(10, power);
        if (value >= low * (1 - 1e-9) && value <= high * (1 + 1e-9)) {
          ticks.add(new Tick(value, label(value)));
        }
      }
    }
    return new AxisScale(low, high, true, ticks, "");
  }

  /** The names at 0, 1, 2 and so on; of many, only every few are labelled. */
  public static AxisScale categories(List<String> names) {
    int every = (names.size() + 15) / 16;
    List<Tick> ticks = new ArrayList<>();
    for (int i = 0; i < names.size(); i += every) {
      ticks.add(new Tick(i, names.get(i)));
    }
    return new AxisScale(-0.5, names.size() - 0.5, false, ticks, "");
  }

  public AxisScale named(String other) {
    return new AxisScale(low, high, logarithmic, ticks, other);
  }

  /** A number to four digits, with k, M, G or T from 10,000 on. */
  public static String label(double value) {
    double size = Math.abs(value);
    if (!Double.isFinite(value) || (size > 0 && size < 1e-4) || size >= 1e15) {
      return String.format(Locale.ROOT, "%.1e", value).replace('-', '−');
    }
    int thousands = size < 1e4 ? 0 : (int) (Math.log10(size) / 3 + 1e-9);
    BigDecimal digits =
        BigDecimal.valueOf(value).movePointLeft(3 * thousands).round(new MathContext(4));
    return digits.stripTrailingZeros().toPlainString().replace('-', '−')
        + PREFIXES[Math.min(thousands, PREFIXES.length - 1)];
  }

  /** From 0 at the low end to 1 at the high end. What lies outside is put at the edge. */
  public double fraction(double value) {
    double fraction =
        logarithmic ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
    return fraction > 0 ? Math.min(1, fraction) : 0;
  }

  /** The inverse of {@link #fraction}. */
  public double value(double fraction) {
    return logarithmic ? low * Math.pow(high / low, fraction) : low + (high - low) * fraction;
  }

  private static double step(double range, int steps) {
    double rough = range / steps;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double digit = rough / power;
    return power * (digit < 1.5 ? 1 : digit < 3 ? 2 : digit < 7 ? 5 : 10);
  }

  private static AxisScale exact(double low, double high, double step) {
    List<Tick> ticks = new ArrayList<>();
    for (long i = (long) Math.ceil(low / step - 1e-6); i <= high / step + 1e-6; i++) {
      ticks.add(new Tick(i * step, label(i * step)));
    }
    return new AxisScale(low, high, false, ticks, "");
  }
}
