package org.headroom.it.netns;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Three programs on two hosts share a line whose speed the proxies are not told. */
final class TunnelProof {
  private static final double MEGABITS = 40;
  private static final List<TransferProgram> ALL = List.of(TransferProgram.values());

  /** A well-guessed fixed limit gives each program its weight's part of this share of the line. */
  private static final double GUESS = 0.95;

  /** The targets. */
  private record Limits(double usePercent, double sharePercent, double pingGainMillis) {}

  private static final Limits FULL = new Limits(90, 10, 15);
  private static final Limits SHORT = new Limits(85, 10, 30);

  private final Hosts hosts;
  private final ResultTable results;
  private final boolean brief;
  private final boolean download;
  private final SharedUplink line;
  private final double idlePing;
  private final Map<TransferProgram, Process> running = new EnumMap<>(TransferProgram.class);

  TunnelProof(Hosts hosts, ResultTable results, boolean brief, boolean download) throws Exception {
    this.hosts = hosts;
    this.results = results;
    this.brief = brief;
    this.download = download;
    line = new SharedUplink(hosts);
    idlePing = line.ping(1);
  }

  void run() throws Exception {
    startProxies();
    phases("Headroom", true, 0);
    new ControllerApi(hosts, "proxy").saveRounds();
    if (!brief) {
      phases("no limit", false, 0);
      phases("fixed limits", false, GUESS);
    }
  }

  /** The first host runs the controller, and the second joins it over TLS. */
  private void startProxies() throws Exception {
    hosts.shell(
        "%s -genkeypair -keyalg EC -dname CN=first -keystore keys.p12 -storepass for-the-proof"
            .formatted(Path.of(System.getProperty("java.home"), "bin", "keytool")));
    String address = SharedUplink.FIRST_ADDRESS;
    hosts.proxy(
        Hosts.HERE,
        "first",
        file(Hosts.HERE),
        "--data data --bind %s --port 8443 --keystore keys.p12".formatted(address));
    hosts.proxy(
        SharedUplink.SECOND_HOST,
        "second",
        file(SharedUplink.SECOND_HOST),
        "--server https://%s:8443 --token-file data/join-token --certificate data/certificate.pem"
            .formatted(address));
  }

  private String file(String host) {
    StringBuilder file = new StringBuilder(brief ? "roundSeconds: 0.5\n" : "");
    file.append("links:\n  - {id: line}\nflows:\n");
    for (TransferProgram program : ALL) {
      if (program.host.equals(host)) {
        file.append(
            "  - {id: %s, route: [line], weight: %d, listen: %d, direction: %s}\n"
                .formatted(
                    name(program), program.weight, program.proxyPort(), download ? "down" : "up"));
      }
    }
    return file.toString();
  }

  private void phases(String arm, boolean proxied, double limitShare) throws Exception {
    line.shape(MEGABITS);
    for (TransferProgram program : ALL) {
      double bits = 1e6 * limitShare * line.goodput() * program.weight / weights(ALL);
      String command = program.command(hosts.scratch, download, proxied, (long) (bits / 8 / 1024));
      running.put(program, hosts.start(program.host, name(program), command));
    }
    for (TransferProgram program : ALL) {
      Hosts.await(name(program), () -> line.bytes(program.serverPort, download) > 100_000);
    }
    measure(arm, proxied, ALL, brief ? 8 : 20, brief ? 6 : 20);
    signal("STOP");
    measure(
        arm + ", curl idle",
        proxied,
        List.of(TransferProgram.RCLONE, TransferProgram.RSYNC),
        brief ? 3 : 5,
        brief ? 4 : 20);
    signal("CONT");
    line.shape(MEGABITS / 2);
    // After a cut, a flow can pass for a dozen rounds as limited by itself. The window outlasts
    // that.
    measure(arm + ", line halved", proxied, ALL, brief ? 5 : 10, brief ? 14 : 20);
    running.values().forEach(Hosts::stop);
    hosts.shell("rm -rf received/* body/*");
    Thread.sleep(brief ? 0 : 3000);
  }

  private void signal(String name) throws Exception {
    hosts.shell("kill -%s %d".formatted(name, running.get(TransferProgram.CURL).pid()));
  }

  private void measure(
      String phase, boolean judged, List<TransferProgram> active, int settleSeconds, int seconds)
      throws Exception {
    Thread.sleep(1000L * settleSeconds);
    double[] rates = new double[active.size()];
    double[] began = new double[active.size()];
    for (int i = 0; i < rates.length; i++) {
      rates[i] = -line.bytes(active.get(i).serverPort, download);
      began[i] = System.nanoTime();
    }
    double pingGain = line.ping(seconds) - idlePing;
    for (int i = 0; i < rates.length; i++) {
      rates[i] += line.bytes(active.get(i).serverPort, download);
      rates[i] *= 8e3 / (System.nanoTime() - began[i]);
    }
    double total = Arrays.stream(rates).sum();
    double shareError = 0;
    for (int i = 0; i < rates.length; i++) {
      double due = total * active.get(i).weight / weights(active);
      shareError = Math.max(shareError, 100 * Math.abs(rates[i] / due - 1));
    }
    double use = 100 * total / line.goodput();
    ObjectNode row = results.row(phase).put("usePercent", use).put("worstSharePercent", shareError);
    row.put("pingGainMillis", pingGain).putPOJO("rates", rates);
    if (judged) {
      Limits limits = brief ? SHORT : FULL;
      row.put(
          "met",
          use >= limits.usePercent()
              && shareError <= limits.sharePercent()
              && pingGain <= limits.pingGainMillis());
    }
  }

  private static int weights(List<TransferProgram> programs) {
    return programs.stream().mapToInt(program -> program.weight).sum();
  }

  private static String name(TransferProgram program) {
    return program.name().toLowerCase(Locale.ROOT);
  }
}
