package org.headroom.it.netns;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * What the proxy costs on loopback, with priors so high that it holds nothing back. Its runs take
 * turns with those of nginx as a reverse proxy, and each figure is a median.
 */
final class OverheadProof {
  private static final int RUNS = 5;
  private static final String WRK = "wrk -t1 -c64 -d%ds %s | awk '/Requests.sec/ {print $2}'";
  private static final String CURL =
      "curl -s --noproxy '' -m 3 -o /dev/null -w '%{speed_download}' ";
  private static final String NGINX = "http://127.0.0.1:8001/";
  private static final String TARGET = "http://127.0.0.1:1083/";

  // The targets, in percent of nginx.
  private static final double REQUESTS = 60;
  private static final double BYTES = 90;

  private final Hosts hosts;
  private final ResultTable results;

  OverheadProof(Hosts hosts, ResultTable results) {
    this.hosts = hosts;
    this.results = results;
  }

  void run() throws Exception {
    start();
    // The JVM compiles its hot code meanwhile.
    hosts.shell(WRK.formatted(20, TARGET));
    compare("requests, target", REQUESTS, WRK.formatted(3, NGINX), WRK.formatted(3, TARGET));
    String nginx = CURL + NGINX + "big || true";
    compare("bytes, target", BYTES, nginx, CURL + TARGET + "big || true");
    compare(
        "bytes, tunnel",
        BYTES,
        nginx,
        CURL + "--socks5 127.0.0.1:1082 http://127.0.0.1:8000/big || true");
    Path status =
        Path.of("/proc", hosts.shell("pgrep -f launcher.Main | head -1").strip(), "status");
    String peak = Files.readString(status).replaceFirst("(?s).*VmHWM:\\s*(\\d+).*", "$1");
    results.row("memory").put("megabytes", Double.parseDouble(peak) / 1024);
  }

  private void start() throws Exception {
    hosts.shell("truncate -s 100G big");
    hosts.nginx(
        Hosts.HERE,
        8000,
        "sendfile on; server { listen 8000; location / { empty_gif; } location /big { root .; } }");
    hosts.nginx(
        Hosts.HERE,
        8001,
        """
        upstream far { server 127.0.0.1:8000; keepalive 64; keepalive_requests 1000000; }
        proxy_http_version 1.1; proxy_set_header Connection ""; proxy_max_temp_file_size 0;
        server { listen 8001; location / { proxy_pass http://far; } }
        """);
    Files.writeString(
        hosts.scratch.resolve("proxy.yaml"),
        """
        links:
          - {id: bits, prior: {mean: 1.0e12, sd: 1.0e11}}
          - {id: requests, prior: {mean: 1.0e7, sd: 1.0e6}}
        flows:
          - {id: down, route: [bits], listen: 1082, direction: down}
          - {id: api, route: [requests], listen: 1083, target: "http://127.0.0.1:8000"}
        """);
    // With the script's own options for the JVM.
    hosts.start(
        Hosts.HERE,
        "proxy",
        "'%s' proxy proxy.yaml --data data --port 0".formatted(Hosts.HEADROOM));
    hosts.awaitOutput("proxy", "Dashboard");
  }

  /** Each command prints how much it moved in a second. */
  private void compare(String name, double leastPercent, String nginx, String headroom)
      throws Exception {
    double[][] rates = new double[2][RUNS];
    for (int run = 0; run < RUNS; run++) {
      rates[0][run] = Double.parseDouble(hosts.shell(nginx));
      rates[1][run] = Double.parseDouble(hosts.shell(headroom));
    }
    Arrays.stream(rates).forEach(Arrays::sort);
    double percent = 100 * rates[1][RUNS / 2] / rates[0][RUNS / 2];
    results
        .row(name)
        .put("nginxPerSecond", rates[0][RUNS / 2])
        .put("headroomPerSecond", rates[1][RUNS / 2])
        .put("percent", percent)
        .put("met", percent >= leastPercent);
  }
}
