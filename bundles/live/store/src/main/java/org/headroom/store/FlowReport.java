package org.headroom.store;

import static org.headroom.controller.ValueCodec.readText;
import static org.headroom.controller.ValueCodec.writeText;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** What one flow said about itself. */
public record FlowReport(String flow, double rate, boolean congested) {
  /** The later report counts, but congestion is never forgotten, nor parted from its rate. */
  public FlowReport then(FlowReport later) {
    return congested && !later.congested ? this : later;
  }

  public static void write(DataOutput out, FlowReport report) throws IOException {
    writeText(out, report.flow);
    out.writeDouble(report.rate);
    out.writeBoolean(report.congested);
  }

  static FlowReport read(DataInput in) throws IOException {
    return new FlowReport(readText(in), in.readDouble(), in.readBoolean());
  }
}
