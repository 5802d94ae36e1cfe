package org.headroom.it.server;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Flows that each report once a second, on a connection of their own, to a server that this starts.
 * It needs only a JDK: {@code java LoadBenchmark.java HEADROOM [FLOWS [SECONDS]]}.
 *
 * <p>Requests follow a fixed timetable, which the probes of /health share. Latency runs from
 * sending to the answer; how far behind the timetable a report was sent is given beside it, so a
 * stall shows.
 */
public final class LoadBenchmark {
  private static final int LINKS = 100;
  private static final int HOPS = 4;
  private static final int THREADS = 200;
  private static final int WARM_UP_SECONDS = 30;
  private static final int REPORTS_PER_PROBE = 50;
  private static final long SECOND = 1_000_000_000;
  private static final String NETWORK = "/api/v1/networks/load";

  private final URI url;
  private final String admin;
  private final Connection[] connections;
  private final String[] tokens;
  private final Links links;
  private final LongAdder acknowledged = new LongAdder();

  private LoadBenchmark(URI url, String admin, int flows) {
    this.url = url;
    this.admin = admin;
    connections = new Connection[flows];
    tokens = new String[flows];
    links = new Links(flows);
  }

  public static void main(String[] args) throws Exception {
    int flows = args.length > 1 ? Integer.parseInt(args[1]) : 10_000;
    int seconds = args.length > 2 ? Integer.parseInt(args[2]) : 60;
    Path data = Files.createTempDirectory("headroom-load");
    Process server =
        new ProcessBuilder(
                args[0], "serve", "--port", "0", "--lease", "600", "--data", data.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      Objects.requireNonNull(server.inputReader().readLine(), "the server did not start");
      LoadBenchmark benchmark =
          new LoadBenchmark(
              URI.create(Files.readString(data.resolve("url"))),
              Files.readString(data.resolve("token")),
              flows);
      benchmark.join();
      System.out.println("warm-up");
      benchmark.run(WARM_UP_SECONDS, data);
      System.out.println("measurement");
      benchmark.run(seconds, data);
    } finally {
      server.destroy();
      server.waitFor();
      try (Stream<Path> files = Files.walk(data)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private void join() throws IOException {
    String priors =
        IntStream.range(0, LINKS)
            .mapToObj("{\"id\": \"l%d\", \"prior\": {\"mean\": 1000, \"sd\": 340}}"::formatted)
            .collect(Collectors.joining(","));
    new Connection(url).send("PUT", NETWORK, admin, "{\"links\": [" + priors + "], \"flows\": []}");
    long start = System.nanoTime();
    finish(
        onThreads(
            thread -> {
              Connection connection = new Connection(url);
              for (int flow = thread; flow < tokens.length; flow += THREADS) {
                String route =
                    IntStream.of(links.routes[flow])
                        .mapToObj(link -> "\"l" + link + '"')
                        .collect(Collectors.joining(","));
                tokens[flow] =
                    find(
                        "\"token\":\"(.*?)\"",
                        connection.send(
                            "PUT",
                            NETWORK + "/flows/f" + flow,
                            admin,
                            "{\"route\": [" + route + "]}"));
              }
            }));
    System.out.printf(
        "%d flows joined in %.1f s%n", tokens.length, (System.nanoTime() - start) / 1e9);
    for (int flow = 0; flow < connections.length; flow++) {
      connections[flow] = new Connection(url);
    }
  }

  private void run(int seconds, Path data) throws IOException {
    int flows = tokens.length;
    long[] reports = new long[seconds * flows];
    long[] lags = new long[reports.length];
    long[] probes = new long[Math.max(1, reports.length / REPORTS_PER_PROBE)];
    Connection monitor = new Connection(url);
    long start = System.nanoTime() + SECOND / 10;
    List<CompletableFuture<Void>> threads =
        onThreads(
            thread -> {
              for (int second = 0; second < seconds; second++) {
                for (int flow = thread; flow < flows; flow += THREADS) {
                  int slot = second * flows + flow;
                  long due = start + slot * SECOND / flows;
                  // A probe comes halfway between two reports, on a different thread each time.
                  if (slot % (REPORTS_PER_PROBE + 1) == 0) {
                    sleepUntil(due - SECOND * THREADS / flows / 2);
                    long probe = System.nanoTime();
                    connections[flow].send("GET", "/health", "", "");
                    probes[slot / (REPORTS_PER_PROBE + 1)] = System.nanoTime() - probe;
                  }
                  sleepUntil(due);
                  lags[slot] = System.nanoTime() - due;
                  String answer =
                      connections[flow].send(
                          "POST",
                          NETWORK + "/flows/f" + flow + "/reports",
                          tokens[flow],
                          links.report(flow, slot));
                  reports[slot] = System.nanoTime() - due - lags[slot];
                  acknowledged.increment();
                  links.send(
                      flow,
                      Double.parseDouble(
                          answer.substring(answer.indexOf(':') + 1, answer.indexOf(','))));
                }
              }
            });
    for (int second = 10; second <= seconds; second += 10) {
      sleepUntil(start + second * SECOND);
      String metrics = monitor.send("GET", "/metrics", admin, "");
      System.out.printf(
          "  %3d s: round %.0f, heap after GC %.0f MB, store %d MB%n",
          second,
          metric(metrics, "rounds_total"),
          metric(metrics, "heap_bytes") / 1e6,
          Files.size(data.resolve("state.db")) / 1_000_000);
    }
    finish(threads);
    System.out.printf(
        "  %d reports in %.1f s; so far %d acknowledged, %.0f stored%n",
        reports.length,
        (System.nanoTime() - start) / 1e9,
        acknowledged.sum(),
        metric(new Connection(url).send("GET", "/metrics", admin, ""), "reports_total"));
    printTimes(reports, Arrays.stream(probes).filter(time -> time > 0).toArray(), lags);
  }

  private static void printTimes(long[] reports, long[] probes, long[] lags) {
    Stream.of(reports, probes, lags).forEach(Arrays::sort);
    for (int percent : new int[] {50, 90, 99}) {
      ToDoubleFunction<long[]> millis =
          times -> times[(int) ((long) times.length * percent / 100)] / 1e6;
      double report = millis.applyAsDouble(reports);
      double health = millis.applyAsDouble(probes);
      System.out.printf(
          "  p%d: report %.2f ms, /health %.2f ms, ratio %.1f, sent %.0f ms late%n",
          percent, report, health, report / health, millis.applyAsDouble(lags));
    }
  }

  private static void sleepUntil(long time) {
    while (System.nanoTime() < time) {
      LockSupport.parkNanos(time - System.nanoTime());
    }
  }

  private static double metric(String metrics, String name) {
    return Double.parseDouble(find("(?m)^headroom_" + name + "\\S* (\\S+)", metrics));
  }

  private static String find(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().findFirst().orElseThrow().group(1);
  }

  /** Links of 700 to 1,300. Flows send what they are told, and half on a full link say so. */
  private static final class Links {
    private final int[][] routes;
    private final double[] rates;
    private final double[] loads = new double[LINKS];

    Links(int flows) {
      routes =
          IntStream.range(0, flows)
              .mapToObj(
                  flow ->
                      new SplittableRandom(flow).ints(0, LINKS).distinct().limit(HOPS).toArray())
              .toArray(int[][]::new);
      rates = new double[flows];
    }

    String report(int flow, int slot) {
      return "{\"rate\": "
          + rates[flow]
          + ", \"congested\": "
          + (isFull(flow) && new SplittableRandom(slot).nextBoolean())
          + "}";
    }

    synchronized void send(int flow, double rate) {
      for (int link : routes[flow]) {
        loads[link] += rate - rates[flow];
      }
      rates[flow] = rate;
    }

    private synchronized boolean isFull(int flow) {
      return IntStream.of(routes[flow]).anyMatch(link -> loads[link] > 700 + 600.0 * link / LINKS);
    }
  }

  private interface Work {
    void run(int thread) throws IOException;
  }

  private static List<CompletableFuture<Void>> onThreads(Work work) {
    return IntStream.range(0, THREADS)
        .mapToObj(
            thread ->
                CompletableFuture.runAsync(
                    () -> {
                      try {
                        work.run(thread);
                      } catch (IOException e) {
                        throw new UncheckedIOException(e);
                      }
                    },
                    task -> new Thread(task).start()))
        .toList();
  }

  private static void finish(List<CompletableFuture<Void>> threads) {
    threads.forEach(CompletableFuture::join);
  }

  /**
   * Just enough HTTP/1.1. The JDK's client would take more of the processor than the server does.
   */
  private static final class Connection {
    private final OutputStream out;
    private final InputStream in;

    Connection(URI url) throws IOException {
      Socket socket = new Socket(url.getHost(), url.getPort());
      socket.setTcpNoDelay(true);
      out = socket.getOutputStream();
      in = new BufferedInputStream(socket.getInputStream(), 512);
    }

    /** Any answer but a success ends the benchmark. */
    String send(String method, String path, String token, String body) throws IOException {
      out.write(
          (method
                  + " "
                  + path
                  + " HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer "
                  + token
                  + "\r\nContent-Length: "
                  + body.length()
                  + "\r\n\r\n"
                  + body)
              .getBytes(US_ASCII));
      String status = line();
      int length = -1;
      for (String header = line(); !header.isEmpty(); header = line()) {
        if (header.startsWith("Content-Length: ")) {
          length = Integer.parseInt(header.substring("Content-Length: ".length()));
        }
      }
      String answer = length < 0 ? chunks() : new String(in.readNBytes(length), UTF_8);
      if (!status.startsWith("HTTP/1.1 2")) {
        throw new IOException(status + ": " + answer);
      }
      return answer;
    }

    private String chunks() throws IOException {
      StringBuilder text = new StringBuilder();
      for (int size = 1; size > 0; line()) {
        size = Integer.parseInt(line(), 16);
        text.append(new String(in.readNBytes(size), UTF_8));
      }
      return text.toString();
    }

    private String line() throws IOException {
      StringBuilder line = new StringBuilder();
      for (int next = in.read(); next != '\n'; next = in.read()) {
        if (next < 0) {
          throw new IOException("the server closed the connection");
        }
        line.append((char) next);
      }
      return line.toString().strip();
    }
  }
}
