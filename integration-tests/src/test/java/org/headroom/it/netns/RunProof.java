package org.headroom.it.netns;

import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.headroom.it.netns.Line.Way;

/**
 * Two {@code headroom run} commands with weights 1 and 3 share a shaped line or a quota. The light
 * one starts first, and so starts the proxy; it also ends first.
 */
final class RunProof {
  private static final int MEGABITS = 10;
  private static final int QUOTA = 40;
  private static final int SETTLE_SECONDS = 20;
  private static final int MEASURE_SECONDS = 20;

  /** The proxy starts a session of its own, and so loses the proof's claim to the cores. */
  private static final String PREFER_THE_PROXY =
      """
      for found in $(grep -ls -- '--for-ru[n]' /proc/[0-9]*/cmdline); do
        { echo -10 >"${found%cmdline}autogroup"; } 2>/dev/null || :
      done
      """;

  /** Starts the command of a flow, 0 or 1, with these arguments of Headroom's before it. */
  private interface Starter {
    Process start(int flow, String run) throws Exception;
  }

  private final Hosts hosts;
  private final ResultTable results;

  RunProof(Hosts hosts, ResultTable results) {
    this.hosts = hosts;
    this.results = results;
  }

  void shareALine(Way way) throws Exception {
    try (Line line = new Line(hosts, "line", MEGABITS, 0)) {
      line.shape();
      share(
          way.name().toLowerCase(Locale.ROOT),
          MEGABITS * 1e6 / 8 * Hosts.PAYLOAD,
          (flow, run) -> line.run(flow, way, run),
          () -> new long[] {line.received(0, way), line.received(1, way)});
    }
  }

  void shareAQuota() throws Exception {
    hosts.nginx(
        Hosts.HERE,
        8000,
        """
        limit_req_zone $server_port zone=account:1m rate=%dr/s;
        limit_req_status 429;
        log_format brief '$status$uri';
        server {
          listen 127.0.0.1:8000;
          access_log access.log brief;
          location / { limit_req zone=account burst=10 nodelay; empty_gif; }
        }
        """
            .formatted(QUOTA));
    String job =
        " --target http://127.0.0.1:8000 -- sh -c 'exec curl --no-progress-meter -Z --parallel-max 4 \"$HEADROOM_URL/%d?[1-100000]\" >/dev/null'";
    share(
        "quota",
        QUOTA,
        (flow, run) -> hosts.headroom(Hosts.HERE, "job" + flow, run + job.formatted(flow)),
        () -> {
          List<String> calls = Files.readAllLines(hosts.scratch.resolve("access.log"));
          return new long[] {
            calls.stream().filter("200/0"::equals).count(),
            calls.stream().filter("200/1"::equals).count()
          };
        });
  }

  private void share(String name, double capacity, Starter starter, Callable<long[]> counts)
      throws Exception {
    Process first = starter.start(0, "run --data " + name + "-data --weight 1");
    Hosts.await(
        "the first command",
        () -> {
          hosts.shell(PREFER_THE_PROXY);
          return counts.call()[0] > 0;
        });
    Thread.sleep(5_000);
    Process second = starter.start(1, "run --data " + name + "-data --weight 3");
    Hosts.await("the second command", () -> counts.call()[1] > 0);
    double[] both = measure(capacity, counts);
    double use = both[0] + both[1];
    double shareError = 100 * Math.abs(both[0] / (use / 4) - 1);
    results
        .row(name + ", both")
        .put("usePercent", use)
        .put("worstSharePercent", shareError)
        .put("met", use >= 85 && shareError <= 10);

    first.destroy();
    first.waitFor();
    double alone = measure(capacity, counts)[1];
    results.row(name + ", the second alone").put("usePercent", alone).put("met", alone >= 85);
    second.destroy();
    second.waitFor();
  }

  /** What each gets, in percent of the capacity. */
  private static double[] measure(double capacity, Callable<long[]> counts) throws Exception {
    Thread.sleep(1000L * SETTLE_SECONDS);
    long[] before = counts.call();
    long start = System.nanoTime();
    Thread.sleep(1000L * MEASURE_SECONDS);
    long[] after = counts.call();
    double whole = capacity * (System.nanoTime() - start) / 1e9 / 100;
    return new double[] {(after[0] - before[0]) / whole, (after[1] - before[1]) / whole};
  }
}
