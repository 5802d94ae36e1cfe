package org.headroom.it.netns;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;

/** A client, a gateway that limits both directions, and a server, in namespaces of their own. */
final class Line implements AutoCloseable {
  /** The way that a transfer's bytes go. */
  enum Way {
    UP,
    DOWN
  }

  private static final String SERVER_ADDRESS = "10.2.0.2";
  private static final int FRAME_BYTES = 1514;
  private static final int BUFFER_MILLIS = 400;
  private static final Pattern RECEIVED = Pattern.compile("bytes_received:(\\d+)");
  private static final Pattern REPLY = Pattern.compile("\\[([\\d.]+)] .* time=([\\d.]+)");

  final String name;
  final double megabits;

  private final Hosts hosts;
  private final String client;
  private final String gateway;
  private final String server;

  /** The name also names a device, so it has at most 11 characters. */
  Line(Hosts hosts, String name, double megabits, int roundTripMillis) throws Exception {
    this.hosts = hosts;
    this.name = name;
    this.megabits = megabits;
    client = name + "-client";
    gateway = name + "-gateway";
    server = name + "-server";
    hosts.add(client, gateway, server);
    hosts.cable(client, gateway, "lan", "10.1.0");
    if (roundTripMillis > 0) {
      hosts.delayedCable(gateway, server, name, "10.2.0", roundTripMillis / 2);
    } else {
      hosts.cable(gateway, server, name, "10.2.0");
    }
    // The gateway must see the frames that a wire would carry, and not the kernel's batches of
    // them.
    hosts.shell(
        """
        ip -n %1$s link set dev lan gso_max_segs 1
        ip -n %2$s link set dev %3$s-end gso_max_segs 1
        ip -n %1$s route add default via 10.1.0.2 congctl cubic
        ip -n %2$s route add default via 10.2.0.1 congctl cubic
        """
            .formatted(client, server, name));
    hosts.start(client, name + "-ping", "ping -D -n -i 0.2 -s 16 " + SERVER_ADDRESS);
    Hosts.await("the ping", () -> pings(0, Long.MAX_VALUE).length >= 5);
  }

  /** Queues what is too fast. The bucket is just large enough for a timer that is 4 ms late. */
  void shape() throws IOException, InterruptedException {
    limit(bytesIn(4), bytesIn(BUFFER_MILLIS));
  }

  /** Drops what is too fast. Not all kernels have tc's policer, so this one queues two frames. */
  void police() throws IOException, InterruptedException {
    limit(bytesIn(100), bytesIn(0));
  }

  /** Starts a proxy with no prior, and a flow of each weight. They are numbered from 0. */
  void startProxy(Way way, int... weights) throws Exception {
    StringBuilder file = new StringBuilder("links:\n  - {id: line}\nflows:\n");
    for (int flow = 0; flow < weights.length; flow++) {
      file.append(
          "  - {id: f%d, route: [line], weight: %d, listen: %d, direction: %s}\n"
              .formatted(flow, weights[flow], 1080 + flow, way == Way.UP ? "up" : "down"));
    }
    hosts.proxy(client, name + "-proxy", file.toString(), "--data " + name + "-data");
  }

  /** Starts an endless transfer, through the proxy's flow of this number or past the proxy. */
  Process transfer(int flow, Way way, boolean steered) throws Exception {
    String proxy = steered ? "-X connect -x 127.0.0.1:" + (1080 + flow) : "";
    return hosts.start(client, name + "-f" + flow, connect(flow, way, proxy));
  }

  /** The same under {@code headroom}, with these arguments before the command. */
  Process run(int flow, Way way, String arguments) throws Exception {
    String nc = connect(flow, way, "-X connect -x ${https_proxy#http://}");
    return hosts.headroom(client, name + "-f" + flow, arguments + " sh -c 'exec " + nc + "'");
  }

  /** Starts the server's end of a transfer, and returns the client's command. */
  private String connect(int flow, Way way, String options) throws Exception {
    String writes = "</dev/zero";
    String reads = "-d >/dev/null";
    hosts.start(
        server,
        name + "-f" + flow + "-server",
        "nc %s -n -l %d".formatted(way == Way.UP ? reads : writes, port(flow)));
    hosts.awaitPort(server, port(flow));
    return "nc %s %s %s %d"
        .formatted(way == Way.UP ? writes : reads, options, SERVER_ADDRESS, port(flow));
  }

  /** Ends a transfer that is not steered, with what its socket still holds. */
  void stop(int flow, Process transfer) throws IOException, InterruptedException {
    Hosts.stop(transfer);
    hosts.shell("ip -n %s rule add ipproto tcp dport %d blackhole".formatted(client, port(flow)));
  }

  /** The bytes of a transfer that have crossed the line, by the kernel behind it. */
  long received(int flow, Way way) throws IOException, InterruptedException {
    String sockets =
        way == Way.UP ? "ss -N " + server + " -Hti sport" : "ss -N " + client + " -Hti dport";
    return RECEIVED
        .matcher(hosts.shell(sockets + " = :" + port(flow)))
        .results()
        .mapToLong(count -> Long.parseLong(count.group(1)))
        .sum();
  }

  /** The round trips of the pings that came back between two moments, in rising order. */
  double[] pings(long fromMillis, long toMillis) throws IOException {
    return REPLY
        .matcher(Files.readString(hosts.log(name + "-ping")))
        .results()
        .filter(
            reply -> {
              double at = 1000 * Double.parseDouble(reply.group(1));
              return fromMillis <= at && at < toMillis;
            })
        .mapToDouble(reply -> Double.parseDouble(reply.group(2)))
        .sorted()
        .toArray();
  }

  /** All that the proxy has printed, if there is one. */
  List<String> proxyOutput() throws IOException {
    return Files.exists(hosts.log(name + "-proxy"))
        ? Files.readAllLines(hosts.log(name + "-proxy"))
        : List.of();
  }

  double frameMillis() {
    return 8e-3 * FRAME_BYTES / megabits;
  }

  @Override
  public void close() throws IOException, InterruptedException {
    hosts.remove(client, gateway, server);
  }

  private void limit(long bucket, long queue) throws IOException, InterruptedException {
    for (String device : List.of(name, "lan-end")) {
      hosts.shell(
          "tc -n %s qdisc replace dev %s root tbf rate %dkbit burst %d limit %d"
              .formatted(gateway, device, Math.round(1000 * megabits), bucket, queue));
    }
  }

  private long bytesIn(int millis) {
    return Math.round(FRAME_BYTES * Math.max(2, millis / frameMillis()));
  }

  private static int port(int flow) {
    return 9000 + flow;
  }
}
