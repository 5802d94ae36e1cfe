package org.headroom.it.netns;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.headroom.it.netns.Line.Way;

/** What a line carried in each second, from the moment that this was made. */
final class LineLog {
  private record Sample(long millis, long[] bytes, int proxyLines) {}

  private final Line line;
  private final List<Way> flows;
  private final double idlePing;
  private final List<Sample> samples = new ArrayList<>();

  /** Follows the transfers with the numbers 0, 1, and so on, which go these ways. */
  LineLog(Line line, List<Way> flows) throws Exception {
    this.line = line;
    this.flows = flows;
    idlePing = quantile(line.pings(0, Long.MAX_VALUE), 0.5);
    sample();
  }

  void recordUntil(int second) throws Exception {
    while (samples.size() <= second) {
      long due = samples.get(0).millis() + 1000L * samples.size();
      Thread.sleep(Math.max(0, due - System.currentTimeMillis()));
      sample();
    }
  }

  /** A flow's goodput between two seconds, in percent of the payload that the line can carry. */
  double use(int flow, int from, int to) {
    Sample first = samples.get(from);
    Sample last = samples.get(to);
    double bytes = Math.max(0, last.bytes()[flow] - first.bytes()[flow]);
    return 100 * 8e-3 * bytes / (last.millis() - first.millis()) / (line.megabits * Hosts.PAYLOAD);
  }

  /** What was added to this quantile of the pings between two seconds, in milliseconds. */
  double pingGain(double quantile, int from, int to) throws IOException {
    double[] pings = line.pings(samples.get(from).millis(), samples.get(to).millis());
    return quantile(pings, quantile) - idlePing;
  }

  /** A row for each second, with the grants and reports that the proxy printed in it. */
  String table() throws IOException {
    List<String> printed = line.proxyOutput();
    StringBuilder table = new StringBuilder("second");
    IntStream.range(0, flows.size()).forEach(flow -> table.append("  f" + flow + " use"));
    table.append("  ping gain   the proxy\n");
    for (int to = 1; to < samples.size(); to++) {
      StringBuilder row = new StringBuilder("%6d".formatted(to));
      for (int flow = 0; flow < flows.size(); flow++) {
        row.append(String.format(Locale.ROOT, "%7.0f%%", use(flow, to - 1, to)));
      }
      row.append(String.format(Locale.ROOT, "%8.0f ms   ", pingGain(0.5, to - 1, to)));
      List<String> rounds =
          printed.subList(samples.get(to - 1).proxyLines(), samples.get(to).proxyLines());
      table.append(row).append(String.join("\n" + " ".repeat(row.length()), rounds)).append('\n');
    }
    return table.toString();
  }

  private void sample() throws Exception {
    long[] bytes = new long[flows.size()];
    for (int flow = 0; flow < bytes.length; flow++) {
      bytes[flow] = line.received(flow, flows.get(flow));
    }
    samples.add(new Sample(System.currentTimeMillis(), bytes, line.proxyOutput().size()));
  }

  /** Infinite if no ping came back. */
  private static double quantile(double[] sorted, double quantile) {
    return sorted.length == 0 ? Double.POSITIVE_INFINITY : sorted[(int) (quantile * sorted.length)];
  }
}
