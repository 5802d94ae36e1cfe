package org.headroom.it.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.Level;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.awaitility.core.ThrowingRunnable;
import org.headroom.it.plugins.RecordingPolicy;
import org.headroom.it.server.Server;
import org.headroom.it.support.Browser;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.logging.LogType;

/** Drives the page in headless Chromium, and leaves a screenshot of each test in target/. */
class DashboardIT {
  @TempDir private static Path data;
  private static Server server;
  private static ChromeDriver browser;

  @BeforeAll
  static void start() throws IOException {
    browser = Browser.start(1400, 1400);
    server =
        Server.start(
            data, "--simulate", Headroom.HOME.resolve("examples/abilene.yaml"), "--round", 0.2);
  }

  @AfterAll
  static void stop() throws IOException {
    if (browser != null) {
      browser.quit();
    }
    if (server != null) {
      server.close();
    }
  }

  @AfterEach
  void nothingWasBlockedOrThrown(TestInfo test) throws IOException {
    Path picture =
        Path.of("target", "dashboard-" + test.getTestMethod().orElseThrow().getName() + ".png");
    Files.write(picture, browser.getScreenshotAs(OutputType.BYTES));
    assertThat(browser.manage().logs().get(LogType.BROWSER))
        .filteredOn(entry -> entry.getLevel() == Level.SEVERE)
        .allMatch(entry -> entry.getMessage().matches(".*/api/.*status of 40[01].*"));
  }

  @Test
  void aClickSwapsThePolicyAndABadSettingIsExplained() {
    open("simulation");
    eventually(() -> assertThat(find("#metrics").getText()).containsPattern("Utility lost\\s+\\d"));
    find("#service-policy option[value=mean-field]").click();
    WebElement gamma = find("#service-policy [name=gamma]");
    gamma.clear();
    gamma.sendKeys("7\n");
    eventually(() -> assertThat(find("#service-policy .bad").getText()).contains("gamma is 7"));
    gamma.clear();
    gamma.sendKeys("0.98");
    find("#service-policy button").click();

    eventually(
        () ->
            assertThat(find("#events").getText())
                .contains("policy now runs mean-field:gamma=0.98"));
    assertThat(server.get("/networks/simulation/status").at("/services/policy/running").asText())
        .isEqualTo("mean-field:gamma=0.98");
    assertThat(browser.getCurrentUrl()).doesNotContain(server.token());
  }

  @Test
  void namesStayTextAndPluginErrorsShow() throws IOException {
    server
        .call(
            "PUT",
            "/networks/odd",
            "{'links': [{'id': '<img src=x>', 'from': '<script>', 'to': '=1+1', 'prior': {'mean': 9, 'sd': 3}}], 'flows': [{'id': '<i>f</i>', 'route': ['<img src=x>']}]}")
        .ok();
    Path jar = Files.writeString(data.resolve("plugins/<b>broken.jar"), "no zip");
    open("odd");

    eventually(() -> assertThat(find("#plugins").getText()).contains("<b>broken.jar: failed"));
    assertThat(find("#links").getText()).contains("<img src=x>");
    assertThat(find("#flows").getText()).contains("<i>f</i>");
    assertThat(find("#map").getText()).contains("<script>", "=1+1");
    assertThat(browser.findElements(By.cssSelector("body img, body script, body i, #plugins b")))
        .isEmpty();
    assertThat(find("#truth").isDisplayed()).isFalse();
    Files.delete(jar);
  }

  @Test
  void recordedNumbersAreChartedByRoundAndByLink() {
    server.call("PUT", "/plugins/recording.jar", RecordingPolicy.jar()).ok();
    server
        .call(
            "PUT",
            "/networks/own",
            "{'services': {'policy': 'recording'}, 'links': [{'id': 'up', 'prior': {'mean': 9, 'sd': 3}}], 'flows': [{'id': 'f', 'route': ['up']}]}")
        .ok();
    for (int round = 0; round < 3; round++) {
      server
          .call(
              "POST",
              "/networks/own/rounds",
              "{'round': %d, 'rates': {'f': 5}, 'congested': []}".formatted(round))
          .ok();
    }
    open("own");
    eventually(
        () ->
            assertThat(find("#recorded").getText())
                .contains(RecordingPolicy.ROUND + " -3", RecordingPolicy.AIM));
    assertThat(browser.findElements(By.cssSelector("#recorded canvas"))).hasSize(2);
    find("#link-series option:last-child").click();
    double target = server.get("/networks/own/view").at("/links/0/target").asDouble();
    eventually(
        () ->
            assertThat(
                    Double.parseDouble(
                        find("#links figcaption").getText().substring("up ".length())))
                .isCloseTo(target, withinPercentage(1)));
  }

  @Test
  void aFlowWithALimitOfItsOwnIsNamedHereAndInStatus() {
    server
        .call(
            "PUT",
            "/networks/slow",
            "{'links': [{'id': 'up', 'prior': {'mean': '40 Mbps', 'sd': '9 Mbps'}}], 'flows': [{'id': 'backup', 'route': ['up']}, {'id': 'sync', 'route': ['up']}]}")
        .ok();
    open("slow");
    assertThat(find("#waiting").isDisplayed()).isTrue();
    for (int round = 0; round < 20; round++) {
      double sync = server.get("/networks/slow/allocation").at("/rates/sync").asDouble();
      String body =
          "{'round': %d, 'rates': {'backup': 3e6, 'sync': %s}, 'congested': [%s]}"
              .formatted(round, Math.min(sync, 37e6), sync > 37e6 ? "'sync'" : "");
      server.call("POST", "/networks/slow/rounds", body).ok();
    }

    String sentence = "backup is limited to 3 Mbps by something outside the network";
    eventually(() -> assertThat(find("#findings").getText()).contains(sentence));
    assertThat(find("#waiting").isDisplayed()).isFalse();
    assertThat(Headroom.run("status", "--data", data).succeeded().out()).contains(sentence);
  }

  @Tag("long")
  @Test
  void aThousandLinksArePagedAndCanBeFound() {
    String links =
        IntStream.range(0, 1000)
            .mapToObj(
                i ->
                    "{'id': 'l%d', 'from': 'n%d', 'to': 'n%d', 'prior': {'mean': 9, 'sd': 3}}"
                        .formatted(i, i / 2, i / 2 + (i % 2 == 0 ? 1 : 25)))
            .collect(Collectors.joining(","));
    String flows =
        IntStream.range(0, 700)
            .mapToObj(i -> "{'id': 'f%d', 'route': ['l%1$d']}".formatted(i))
            .collect(Collectors.joining(","));
    server
        .call("PUT", "/networks/large", "{'links': [" + links + "], 'flows': [" + flows + "]}")
        .ok();
    open("large");

    assertThat(browser.findElements(By.cssSelector("#map path"))).hasSize(1000);
    assertThat(browser.findElements(By.cssSelector("#links canvas"))).hasSize(12);
    browser.executeScript(
        "document.querySelectorAll('#map path')[500].dispatchEvent(new Event('click'))");
    eventually(() -> assertThat(find("#links .chosen").getText()).startsWith("l500 "));
    find("#link-filter").sendKeys("l99");
    eventually(() -> assertThat(find("#link-range").getText()).isEqualTo("1–11 of 11"));
  }

  @Test
  void withoutTheTokenItAsksAndShowsNothing() {
    browser.get("about:blank");
    browser.get(server.url() + "/#token=wrong");
    eventually(() -> assertThat(find("#login").isDisplayed()).isTrue());
    assertThat(find("#content").isDisplayed()).isFalse();
    find("#token").sendKeys(server.token() + "\n");
    eventually(() -> assertThat(find("#summary").getText()).contains("round "));
  }

  private static void open(String network) {
    browser.get("about:blank");
    browser.get(server.url() + "/#token=" + server.token());
    eventually(() -> find("#network option[value=" + network + "]").click());
    String size = server.get("/networks/" + network + "/status").get("links") + " link";
    eventually(() -> assertThat(find("#summary").getText()).contains(", " + size));
  }

  private static WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private static void eventually(ThrowingRunnable check) {
    await().pollInSameThread().atMost(Server.PATIENCE).ignoreExceptions().untilAsserted(check);
  }
}
