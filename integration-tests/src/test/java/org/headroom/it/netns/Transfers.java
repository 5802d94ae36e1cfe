package org.headroom.it.netns;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.headroom.it.netns.ShapedNetwork.Flow;

/** One {@code headroom send} for each flow, and what their logs say got through. */
final class Transfers implements AutoCloseable {
  private final List<Process> senders = new ArrayList<>();
  private final List<Path> logs = new ArrayList<>();

  /** Returns once every flow is sending. Without a server's data folder, they send unpaced. */
  Transfers(List<Flow> flows, Path folder, String name, Path data) throws Exception {
    for (Flow flow : flows) {
      Path log = folder.resolve(name + "-" + flow.id() + ".csv");
      List<String> words =
          new ArrayList<>(
              List.of(
                  "send", flow.address() + ":9000", "--seconds", "600", "--log", log.toString()));
      words.addAll(
          data == null
              ? List.of("--unpaced")
              : List.of(
                  "--data",
                  data.toString(),
                  "--network",
                  "proof",
                  "--unit",
                  "Mbps",
                  "--flow",
                  flow.id(),
                  "--route",
                  String.join(",", flow.route()),
                  "--weight",
                  String.valueOf(flow.weight())));
      senders.add(start(List.of(), words, folder.resolve(name + "-" + flow.id() + ".txt")));
      logs.add(log);
    }
    await("the senders", () -> logs.stream().allMatch(Files::exists));
  }

  static Process start(List<String> prefix, List<String> arguments, Path output)
      throws IOException {
    List<String> command = new ArrayList<>(prefix);
    command.add(Path.of(System.getProperty("headroom.home"), "bin", "headroom").toString());
    command.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
    // Ten JVMs share the machine with the shapers; the optimising compiler would starve them.
    builder.environment().put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Xmx256m");
    return builder.start();
  }

  static void await(String what, Callable<Boolean> ready) throws Exception {
    for (int tries = 0; !ready.call(); tries++) {
      if (tries == 1200) {
        throw new IOException(
            what + " did not start in two minutes; --logs DIR keeps their output");
      }
      Thread.sleep(100);
    }
  }

  /** Waits, and returns each flow's goodput over that time, in Mbit/s. */
  double[] measure(int seconds) throws IOException, InterruptedException {
    long from = System.currentTimeMillis();
    Thread.sleep(1000L * seconds);
    double[] rates = new double[logs.size()];
    for (int flow = 0; flow < rates.length; flow++) {
      List<long[]> rows =
          Files.readAllLines(logs.get(flow)).stream()
              .skip(1)
              .map(line -> line.split(","))
              .map(cells -> new long[] {Long.parseLong(cells[0]), Long.parseLong(cells[1])})
              .filter(row -> row[0] >= from)
              .toList();
      if (rows.size() < 2) {
        throw new IOException("a sender has stopped; --logs DIR keeps its output");
      }
      long[] first = rows.get(0);
      long[] last = rows.get(rows.size() - 1);
      rates[flow] = 8e-3 * (last[1] - first[1]) / (last[0] - first[0]);
    }
    return rates;
  }

  @Override
  public void close() {
    senders.forEach(Process::destroyForcibly);
    senders.forEach(sender -> sender.onExit().join());
  }
}
