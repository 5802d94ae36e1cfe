package org.headroom.it.netns;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.Arrays;
import java.util.concurrent.FutureTask;

/** What the proxy costs on loopback, with priors so high that it holds nothing back. */
final class OverheadProof {
  private static final long NANOS = 5_000_000_000L;
  private static final int REQUESTS = 5000;
  private static final String NGINX = "http://127.0.0.1:8000/";

  // The targets.
  private static final double LEAST_GIGABITS = 1;
  private static final double MOST_ADDED_MICROS = 1000;

  private final Hosts hosts;
  private final ResultTable results;

  OverheadProof(Hosts hosts, ResultTable results) {
    this.hosts = hosts;
    this.results = results;
  }

  void run() throws Exception {
    hosts.nginx(Hosts.HERE, 8000, "server { listen 8000; location / { empty_gif; } }");
    hosts.proxy(
        Hosts.HERE,
        "proxy",
        """
        links:
          - {id: bits, prior: {mean: 1.0e12, sd: 1.0e11}}
          - {id: requests, prior: {mean: 1.0e7, sd: 1.0e6}}
        flows:
          - {id: up, route: [bits], listen: 1081}
          - {id: down, route: [bits], listen: 1082, direction: down}
          - {id: api, route: [requests], listen: 1083, target: "%s"}
        """
            .formatted(NGINX),
        "--data data --port 0");
    double direct = gigabits(Proxy.NO_PROXY, false);
    results.row("bytes, direct").put("gigabitsPerSecond", direct);
    for (boolean download : new boolean[] {false, true}) {
      double rate = gigabits(proxy(Proxy.Type.SOCKS, download ? 1082 : 1081), download);
      results
          .row(download ? "bytes, tunnel down" : "bytes, tunnel up")
          .put("gigabitsPerSecond", rate)
          .put("met", rate >= LEAST_GIGABITS);
    }
    double base = latency("requests, direct", NGINX, Proxy.NO_PROXY, Double.NaN);
    latency("requests, target", "http://127.0.0.1:1083/", Proxy.NO_PROXY, base);
    latency("requests, HTTP proxy", NGINX, proxy(Proxy.Type.HTTP, 1081), base);
  }

  /** Times requests one after the other on one connection, after as many to warm up. */
  private double latency(String name, String url, Proxy proxy, double baseMicros)
      throws IOException {
    double[] micros = new double[REQUESTS];
    for (int i = 0; i < 2 * REQUESTS; i++) {
      long start = System.nanoTime();
      if (GreedyClient.get(URI.create(url), proxy) != 200) {
        throw new IOException(name + ": a request was refused");
      }
      micros[i % REQUESTS] = (System.nanoTime() - start) / 1e3;
    }
    Arrays.sort(micros);
    double median = micros[REQUESTS / 2];
    ObjectNode row =
        results.row(name).put("medianMicros", median).put("p99Micros", micros[REQUESTS * 99 / 100]);
    if (!Double.isNaN(baseMicros)) {
      row.put("met", median - baseMicros <= MOST_ADDED_MICROS);
    }
    return median;
  }

  private static double gigabits(Proxy proxy, boolean download) throws Exception {
    try (ServerSocket listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Socket client = new Socket(proxy)) {
      client.connect(listener.getLocalSocketAddress());
      try (Socket server = listener.accept()) {
        long start = System.nanoTime();
        FutureTask<Long> received = new FutureTask<>(() -> drain(download ? client : server));
        new Thread(received).start();
        Socket sender = download ? server : client;
        byte[] block = new byte[1 << 17];
        while (System.nanoTime() - start < NANOS) {
          sender.getOutputStream().write(block);
        }
        sender.shutdownOutput();
        return 8.0 * received.get() / (System.nanoTime() - start);
      }
    }
  }

  private static long drain(Socket socket) throws IOException {
    byte[] block = new byte[1 << 17];
    long total = 0;
    for (int read = 0; read >= 0; read = socket.getInputStream().read(block)) {
      total += read;
    }
    return total;
  }

  private static Proxy proxy(Proxy.Type type, int port) {
    return new Proxy(type, new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
  }
}
