package org.headroom.it.netns;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.headroom.it.netns.ShapedNetwork.Flow;
import org.headroom.it.netns.ShapedNetwork.Quirk;

/** One {@code headroom send} for each flow, and what their logs say got through. */
final class Transfers implements AutoCloseable {
  private final List<Process> senders = new ArrayList<>();
  private final List<Path> logs = new ArrayList<>();

  /** Returns once every flow is sending. */
  Transfers(Hosts hosts, List<Flow> flows, String name, boolean steered, boolean routed)
      throws Exception {
    for (Flow flow : flows) {
      Path log = hosts.logs.resolve(name + "-" + flow.id() + ".csv").toAbsolutePath();
      Files.deleteIfExists(log);
      String arguments = "send %s:9000 --seconds 600 --log '%s' ".formatted(flow.address(), log);
      arguments +=
          steered
              ? "--data data --network proof --unit Mbps --flow %s --weight %s"
                  .formatted(flow.id(), flow.weight())
              : "--unpaced";
      arguments += routed ? " --route " + String.join(",", flow.route()) : "";
      if (flow.quirk() == Quirk.WANTS_LITTLE) {
        arguments += " --test-mbps " + Flow.LITTLE_MEGABITS;
      }
      senders.add(hosts.headroom(Hosts.HERE, name + "-" + flow.id(), arguments));
      logs.add(log);
    }
    Hosts.await("the senders", () -> logs.stream().allMatch(Files::exists));
  }

  /** Each flow's goodput between two moments, in Mbit/s. */
  double[] rates(long fromMillis, long toMillis) throws Exception {
    double[] rates = new double[logs.size()];
    for (int flow = 0; flow < rates.length; flow++) {
      double bytes = bytesAt(logs.get(flow), toMillis) - bytesAt(logs.get(flow), fromMillis);
      rates[flow] = 8e-3 * bytes / (toMillis - fromMillis);
    }
    return rates;
  }

  @Override
  public void close() {
    senders.forEach(Hosts::stop);
  }

  /** Interpolates between the rows around the moment, and waits for the later one. */
  private static double bytesAt(Path log, long millis) throws Exception {
    Hosts.await("a row of " + log, () -> rows(log).stream().anyMatch(row -> row[0] > millis));
    List<long[]> rows = rows(log);
    int next = 1;
    while (rows.get(next)[0] <= millis) {
      next++;
    }
    long[] before = rows.get(next - 1);
    long[] after = rows.get(next);
    return before[1]
        + (double) (after[1] - before[1]) * (millis - before[0]) / (after[0] - before[0]);
  }

  private static List<long[]> rows(Path log) throws IOException {
    return Files.readAllLines(log).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(cells -> new long[] {Long.parseLong(cells[0]), Long.parseLong(cells[1])})
        .toList();
  }
}
