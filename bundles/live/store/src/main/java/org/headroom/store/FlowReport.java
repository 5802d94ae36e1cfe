package org.headroom.store;

import static org.headroom.controller.ValueCodec.readText;
import static org.headroom.controller.ValueCodec.writeText;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.headroom.api.Facts;
import org.headroom.controller.FactsCodec;

/**
 * What one flow said about itself.
 *
 * @param round the round whose grant it followed, if it says. How long ago that is becomes known
 *     only when a round takes the report
 */
public record FlowReport(
    String flow, double rate, boolean congested, Facts facts, OptionalLong round) {
  // The bits of the byte after the rate. Formats 1 and 2 have only the first.
  private static final int CONGESTED = 1;
  private static final int FACTS = 2;

  private static final Comparator<FlowReport> WEIGHT =
      Comparator.comparing(FlowReport::congested)
          .thenComparing(report -> report.congested && report.facts.certain())
          .thenComparingLong(report -> report.round.orElse(Long.MAX_VALUE));

  /** A rate and a bit. */
  public FlowReport(String flow, double rate, boolean congested) {
    this(flow, rate, congested, Facts.NONE, OptionalLong.empty());
  }

  /**
   * The later report counts, unless it is about an older round or would make congestion forgotten
   * or less certain. What was measured together stays together; only a stated limit, which is no
   * measurement, is always the latest.
   */
  public FlowReport then(FlowReport later) {
    FlowReport kept = WEIGHT.compare(this, later) > 0 ? this : later;
    OptionalDouble limit = later.facts.limit().isPresent() ? later.facts.limit() : facts.limit();
    return limit.isEmpty()
        ? kept
        : new FlowReport(
            flow, kept.rate, kept.congested, kept.facts.withLimit(limit.getAsDouble()), kept.round);
  }

  /** The facts as the round of this number sees them. */
  public Facts factsIn(long closing) {
    return round.isEmpty() ? facts : facts.withLag((int) (closing - round.getAsLong()));
  }

  public static void write(DataOutput out, FlowReport report) throws IOException {
    writeText(out, report.flow);
    out.writeDouble(report.rate);
    out.writeByte(FACTS | (report.congested ? CONGESTED : 0));
    FactsCodec.write(out, report.facts);
    out.writeLong(report.round.orElse(-1));
  }

  static FlowReport read(DataInput in) throws IOException {
    String flow = readText(in);
    double rate = in.readDouble();
    int bits = in.readByte();
    if ((bits & FACTS) == 0) {
      return new FlowReport(flow, rate, bits == CONGESTED);
    }
    Facts facts = FactsCodec.read(in);
    long round = in.readLong();
    OptionalLong said = round < 0 ? OptionalLong.empty() : OptionalLong.of(round);
    return new FlowReport(flow, rate, (bits & CONGESTED) != 0, facts, said);
  }
}
