package org.headroom.simulation;

import java.io.IOException;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.headroom.api.BadInputException;
import org.headroom.text.DecodedText;
import org.headroom.text.JsonCursor;

/** What iperf3 prints with {@code --json} or {@code --json-stream}. */
final class IperfReport {
  /** 0, and the second at which each interval ends. */
  private final DoubleArrayList times = DoubleArrayList.newListWith(0);

  /** What all streams together have carried by each of those times. */
  private final DoubleArrayList bits = DoubleArrayList.newListWith(0);

  private boolean recognised;

  private IperfReport() {}

  static CapacityTrace read(DecodedText text, double roundSeconds) {
    IperfReport report = new IperfReport();
    if (text.isFlowYaml() || !JsonCursor.read(text, report::values).recognised) {
      throw text.unreadFormat();
    }
    return new CapacityTrace(report.times.toArray(), report.bits.toArray(), roundSeconds);
  }

  /** Reads to the end of a list or of the text, where runs or events follow each other. */
  private IperfReport values(JsonCursor in) throws IOException {
    do {
      interval(in);
    } while (in.nextItem());
    return this;
  }

  private void interval(JsonCursor in) throws IOException {
    // The last event of a UDP test has a sum too, over all intervals.
    boolean isInterval = false;
    for (boolean object = in.isObject(); object && in.nextField(); in.skip()) {
      recognised |= in.key().equals("intervals") || in.key().equals("sum");
      if (in.key().equals("intervals") && in.isList() && in.nextItem()) {
        values(in);
      } else if (in.key().equals("event")) {
        isInterval = in.literal().equals("interval");
      } else if (in.key().equals("data") && isInterval) {
        interval(in);
      } else if (in.key().equals("sum") && in.isObject()) {
        sum(in);
      }
    }
    in.skip();
  }

  private void sum(JsonCursor in) throws IOException {
    double start = 0;
    double end = 0;
    double rate = Double.NaN;
    for (; in.nextField(); in.skip()) {
      switch (in.key()) {
        case "start" -> start = in.number("the start");
        case "end" -> end = in.number("the end");
        case "bits_per_second" -> rate = in.number("the rate");
        default -> {}
      }
    }
    BadInputException.requireBetween("'bits_per_second'", rate, 0, Double.POSITIVE_INFINITY);
    // The clock starts again after a warm-up that is omitted, and in each run of a log file.
    double until = times.getLast() + (end - start);
    if (until > times.getLast()) {
      bits.add(bits.getLast() + rate * (end - start));
      times.add(until);
    }
  }
}
