package org.headroom.simulation;

import static org.headroom.api.BadInputException.requireBetween;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.stat.StatUtils;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.headroom.api.BadInputException;
import org.headroom.text.CsvColumns;
import org.headroom.text.CsvTable;
import org.headroom.text.DecodedText;
import org.headroom.text.ErrorPhrases;
import org.headroom.text.RateParser;
import org.headroom.topology.InputBytes;

/** A link's measured capacity in each round, in bit/s. After its last round it starts again. */
public final class CapacityTrace {
  private static final CsvColumns COLUMNS =
      new CsvColumns(
          "time,rate",
          "time t time(s) time[s] times seconds sec timestamp",
          "rate capacity throughput bandwidth mbps");
  private static final String FORMATS =
      "Mahimahi's time in milliseconds for each packet, rows of seconds and Mbit/s, or iperf3's "
          + "output with --json";
  private static final double PACKET_BITS = 1500 * 8;
  private static final int MOST_ROUNDS = 1_000_000;

  /** A share of the mean. A link with no capacity at all has no optimum to score against. */
  private static final double FLOOR = 0.02;

  private final double[] rates;
  private final double mean;

  /**
   * Averages over rounds, from the bits that could have passed by each of some rising times from 0.
   */
  CapacityTrace(double[] times, double[] bits, double roundSeconds) {
    int last = times.length - 1;
    if (last < 1 || !(bits[last] > 0 && Double.isFinite(bits[last]))) {
      throw new BadInputException("it shows no capacity; give " + FORMATS);
    }
    double period = times[last];
    if (period / roundSeconds > MOST_ROUNDS) {
      throw new BadInputException(
          "it lasts more than %s rounds; check the unit of its times, or raise --round-seconds"
              .formatted(MOST_ROUNDS));
    }
    UnivariateFunction once = new LinearInterpolator().interpolate(times, bits);
    DoubleUnaryOperator passed =
        time -> Math.rint((time - time % period) / period) * bits[last] + once.value(time % period);
    double floor = FLOOR * bits[last] / period;
    rates = new double[(int) Math.max(1, period / roundSeconds + 1e-9)];
    for (int round = 0; round < rates.length; round++) {
      double before = passed.applyAsDouble(round * roundSeconds);
      double after = passed.applyAsDouble((round + 1) * roundSeconds);
      rates[round] = Math.max(floor, (after - before) / roundSeconds);
    }
    mean = StatUtils.mean(rates);
  }

  /**
   * Reads Mahimahi's format, iperf3's JSON, or a table of seconds and rates, which are in Mbit/s
   * unless they have a unit.
   */
  public static CapacityTrace read(InputBytes input, double roundSeconds, Consumer<String> notes) {
    return input.parse(
        FORMATS,
        notes,
        text ->
            text.isJson()
                ? IperfReport.read(text, roundSeconds)
                : ofLines(text, roundSeconds, notes));
  }

  private static CapacityTrace ofLines(DecodedText text, double seconds, Consumer<String> notes) {
    Optional<CsvTable> bare = CsvTable.headless(text, COLUMNS, CapacityTrace::isTimeAndRate, notes);
    return bare.isEmpty()
            && !CsvTable.hasHeader(text, COLUMNS)
            && RateParser.isNumber(text.firstLine())
        ? ofPackets(text, seconds)
        : ofRates(bare.orElseGet(() -> CsvTable.open(text, COLUMNS, notes)), seconds);
  }

  public int rounds() {
    return rates.length;
  }

  double mean() {
    return mean;
  }

  double at(long round) {
    return rates[(int) (round % rates.length)];
  }

  private static boolean isTimeAndRate(List<String> cells) {
    Predicate<String> rate =
        cell -> RateParser.isNumber(cell) || !Double.isNaN(RateParser.withUnit(cell));
    return cells.size() == 2 && cells.stream().map(cell -> cell.replace(',', '.')).allMatch(rate);
  }

  /** Each line is the millisecond at which one packet may pass. */
  private static CapacityTrace ofPackets(DecodedText text, double roundSeconds) {
    DoubleArrayList times = DoubleArrayList.newListWith(0);
    DoubleArrayList bits = DoubleArrayList.newListWith(0);
    text.forEachLine(
        (line, number) -> {
          if (line.startsWith("#")) {
            return;
          }
          double time = RateParser.isNumber(line) ? Double.parseDouble(line) / 1000 : Double.NaN;
          if (!(time >= times.getLast())) {
            throw new BadInputException(
                ErrorPhrases.quote(line)
                    + " is not a time in milliseconds at or after the one before; give one for each packet");
          }
          if (time > times.getLast()) {
            times.add(time);
            bits.add(bits.getLast());
          }
          bits.set(bits.size() - 1, bits.getLast() + PACKET_BITS);
        });
    // Packets at time 0 count with the next, since nothing can have passed by then.
    bits.set(0, 0);
    return new CapacityTrace(times.toArray(), bits.toArray(), roundSeconds);
  }

  /** A rate holds until the next row's time, and the last for as long as the one before it. */
  private static CapacityTrace ofRates(CsvTable table, double roundSeconds) {
    table.require("time", "rate");
    RateParser parser = new RateParser(true);
    NavigableMap<Double, Double> samples = new TreeMap<>();
    table.forEachRow(
        row -> {
          double time = requireBetween("the time", row.number("time"), 0, Double.POSITIVE_INFINITY);
          if (!samples.isEmpty() && time < samples.lastKey()) {
            throw new BadInputException("the time goes back; sort the rows by it");
          }
          double rate = row.rate("rate", parser);
          samples.put(time, requireBetween("the rate", rate, 0, Double.POSITIVE_INFINITY));
        });
    double[] times = new double[samples.size() + 1];
    double[] bits = new double[times.length];
    int knot = 0;
    for (Map.Entry<Double, Double> sample : samples.entrySet()) {
      Double next = samples.higherKey(sample.getKey());
      double before = knot > 0 ? times[knot] - times[knot - 1] : roundSeconds;
      double lasts = next != null ? next - sample.getKey() : before;
      times[knot + 1] = times[knot] + lasts;
      bits[knot + 1] = bits[knot] + lasts * sample.getValue() * (parser.sawUnits() ? 1 : 1e6);
      knot++;
    }
    return new CapacityTrace(times, bits, roundSeconds);
  }
}
