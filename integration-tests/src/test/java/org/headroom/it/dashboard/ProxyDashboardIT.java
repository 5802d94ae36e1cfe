package org.headroom.it.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.headroom.it.dashboard.Page.eventually;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.headroom.it.server.Server;
import org.headroom.it.support.Headroom;
import org.headroom.it.support.Ports;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The page of a proxy, held against what the far ends receive. */
@Tag("long")
class ProxyDashboardIT {
  @RegisterExtension private static final Page PAGE = new Page();
  private static final String EXPORT = "#flows [data-flow=nightly-export-of-customers]";
  private static final String BACKUP = "#flows [data-flow=backup]";
  private static final Duration WATCHED = Duration.ofSeconds(15);
  private static final Map<String, Double> UNITS =
      Map.of("requests/s", 1.0, "bit/s", 1.0, "kbit/s", 1e3, "Mbit/s", 1e6);

  @TempDir private Path folder;
  private final FarEnd far = new FarEnd();
  private final int apiPort = Ports.free();
  private final int tunnelPort = Ports.free();
  private final int pagePort = Ports.free();
  private Server proxy;

  ProxyDashboardIT() throws IOException {}

  @BeforeEach
  void start() throws IOException {
    write("");
    startProxy();
    far.call(apiPort);
    far.upload(tunnelPort);
    PAGE.open(proxy, "proxy");
  }

  @AfterEach
  void stop() throws IOException {
    proxy.kill();
    proxy.close();
    far.close();
  }

  @Test
  void figuresAreTrueThroughAWrongEditAndPauses() throws Exception {
    figuresAreThoseOfTheFarEnds();
    assertThat(PAGE.text(EXPORT)).contains("port " + apiPort, far.url());
    assertThat(PAGE.text(BACKUP)).contains("port " + tunnelPort, "uploads", "1 connection");
    PAGE.browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 360, "height", 640, "deviceScaleFactor", 1, "mobile", true));
    assertThat(List.of(EXPORT, BACKUP)).as("on a phone's first screen").allMatch(PAGE::inView);
    PAGE.browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());

    write(", wieght: 2");
    PAGE.awaitText("#problems", "wieght");
    write(", paused: true");
    far.exhausted = true;
    PAGE.awaitText(BACKUP, "paused in the file");
    PAGE.awaitText(EXPORT, "paused by the API for ");
    assertThat(PAGE.text("#problems")).isEmpty();
    eventually(() -> assertThat(gets(BACKUP) + gets(EXPORT)).isZero());
    for (Watch watch : watch()) {
      assertThat(watch.shown).isZero();
      assertThat(watch.received()).isZero();
    }
    assertThat(PAGE.text(EXPORT)).contains(far.refusals + " refused so far");
  }

  @Test
  void figuresLookOldDuringAnOutageAndAreTrueAfterIt() throws Exception {
    eventually(() -> assertThat(gets(BACKUP)).isPositive());
    PAGE.find("#hold").click();
    PAGE.browser.executeScript("scrollTo(0, document.body.scrollHeight)");
    signal("STOP");
    looksOld();
    signal("CONT");
    eventually(() -> assertThat(PAGE.text("#stale")).isEmpty());
    PAGE.find("#hold").click();

    proxy.kill();
    looksOld();
    proxy.close();
    startProxy();
    eventually(() -> assertThat(PAGE.text("#alerts")).isEmpty());
    assertThat(PAGE.find("main").getCssValue("opacity")).isEqualTo("1");
    figuresAreThoseOfTheFarEnds();
  }

  /** What the page showed for a flow, and what its far end counted, as means over one time. */
  private static final class Watch {
    final String flow;
    final AtomicLong count;
    final long before;
    long after;
    double seconds;
    double shown;

    Watch(String flow, AtomicLong count) {
      this.flow = flow;
      this.count = count;
      before = count.get();
    }

    void look(double since) {
      shown = (shown * seconds + gets(flow) * (since - seconds)) / since;
      seconds = since;
      after = count.get();
    }

    double received() {
      return (after - before) / seconds;
    }
  }

  private List<Watch> watch() throws InterruptedException {
    List<Watch> both = List.of(new Watch(EXPORT, far.requests), new Watch(BACKUP, far.bits));
    long start = System.nanoTime();
    while (System.nanoTime() - start < WATCHED.toNanos()) {
      Thread.sleep(250);
      both.forEach(watch -> watch.look((System.nanoTime() - start) / 1e9));
    }
    return both;
  }

  private void figuresAreThoseOfTheFarEnds() throws InterruptedException {
    eventually(() -> assertThat(gets(EXPORT) * gets(BACKUP)).isPositive());
    // The page is about two seconds behind, which weighs most while rates still rise.
    assertThat(watch())
        .allSatisfy(
            watch ->
                assertThat(watch.shown)
                    .as(watch.flow)
                    .isPositive()
                    .isCloseTo(watch.received(), withinPercentage(20)));
  }

  private static void looksOld() {
    PAGE.awaitText("#stale", "does not answer", "old figures");
    assertThat(PAGE.inView("#stale")).isTrue();
    assertThat(PAGE.find("main").getCssValue("filter")).contains("grayscale");
  }

  private static double gets(String flow) {
    String[] words = PAGE.text(flow + " .gets").split(" ", 2);
    return Double.parseDouble(words[0]) * UNITS.get(words[1]);
  }

  private void signal(String name) {
    Headroom.finish(new ProcessBuilder("sh", "-c", "kill -s " + name + " " + proxy.pid()))
        .succeeded();
  }

  private void startProxy() throws IOException {
    Path file = folder.resolve("proxy.yaml");
    proxy =
        new Server(
            Headroom.command(
                "proxy", file, "--json", "--port", pagePort, "--data", folder.resolve("data")));
  }

  private void write(String moreOfBackup) throws IOException {
    Files.writeString(
        folder.resolve("proxy.yaml"),
        """
        links: [{id: quota, prior: {mean: 200, sd: 20}}, {id: line}]
        flows:
          - {id: nightly-export-of-customers, route: [quota], listen: %d, target: '%s'}
          - {id: backup, route: [line], listen: %d, max: 8000000%s}
        """
            .formatted(apiPort, far.url(), tunnelPort, moreOfBackup));
  }
}
