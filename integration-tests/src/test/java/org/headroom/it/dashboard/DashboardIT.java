package org.headroom.it.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.headroom.it.dashboard.Page.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.it.plugins.RecordingPolicy;
import org.headroom.it.server.Server;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** What a user does with the page of a server. */
class DashboardIT {
  @RegisterExtension private static final Page PAGE = new Page();
  @TempDir private static Path data;
  private static Server server;

  @BeforeAll
  static void start() throws IOException {
    server =
        Server.start(
            data, "--simulate", Headroom.HOME.resolve("examples/abilene.yaml"), "--round", 0.2);
  }

  @AfterAll
  static void stop() throws IOException {
    if (server != null) {
      server.close();
    }
  }

  @Test
  void aDoubleClickSwapsOnceABadSettingIsExplainedAndAGoodOneRemembered() {
    open("simulation");
    eventually(() -> assertThat(PAGE.text("#metrics")).containsPattern("Utility lost\\s+\\d"));
    find("#service-policy option[value=mean-field]").click();
    WebElement gamma = find("#service-policy [name=gamma]");
    gamma.clear();
    gamma.sendKeys("7\n");
    PAGE.awaitText("#service-policy .refusal", "gamma is 7");
    gamma.clear();
    gamma.sendKeys("0.9");
    String summary = PAGE.text("#summary");
    eventually(() -> assertThat(PAGE.text("#summary")).isNotEqualTo(summary));
    // The update has left the text and the focus alone.
    new Actions(PAGE.browser).sendKeys("8").doubleClick(find("#service-policy button")).perform();
    PAGE.awaitText("#events", "policy now runs mean-field:gamma=0.98");
    assertThat(server.get("/networks/simulation/status").at("/services/policy/running").asText())
        .isEqualTo("mean-field:gamma=0.98");

    find("#service-policy option[value=greedy]").click();
    find("#service-policy button").click();
    PAGE.awaitText("#events", "policy now runs greedy");
    assertThat(PAGE.text("#events")).containsOnlyOnce("gamma=0.98");
    open("simulation");
    find("#service-policy option[value=mean-field]").click();
    assertThat(find("#service-policy [name=gamma]").getDomProperty("value")).isEqualTo("0.98");
    assertThat(PAGE.browser.getCurrentUrl()).doesNotContain(server.token());
  }

  @Test
  void everyKindOfServiceCanBeChosen() {
    open("simulation");
    assertThat(server.get("/networks/simulation/status").get("services").fieldNames())
        .toIterable()
        .contains("interpreter", "mapper")
        .allMatch(kind -> PAGE.count("#service-" + kind + " .pick option") > 0);
  }

  @Test
  void aSimulationPausesAndSteps() {
    open("simulation");
    find("#pause").click();
    PAGE.awaitText("#quiet", "paused");
    long round = server.get("/networks/simulation/allocation").get("round").asLong();
    find("#step").click();
    PAGE.awaitText("#summary", "round " + (round + 1) + ",");
    find("#pause").click();
    eventually(
        () -> assertThat(PAGE.text("#summary")).doesNotContain("round " + (round + 1) + ","));
  }

  @Test
  void theKeyboardLeadsFromTheMapToAChart() {
    open("simulation");
    PAGE.browser.executeScript("arguments[0].focus()", find("#map path"));
    new Actions(PAGE.browser).sendKeys(Keys.ARROW_LEFT, Keys.ENTER).perform();
    List<JsonNode> links =
        server.get("/networks/simulation/view").get("links").valueStream().toList();
    PAGE.awaitText("#links .chosen", links.get(links.size() - 1).get("id").asText());
    assertThat(PAGE.inView("#links .chosen")).isTrue();
  }

  @Test
  void theAddressNamesTheNetworkAndTheFiltersFindNodes() {
    server
        .call(
            "PUT",
            "/networks/two",
            """
        {'links': [{'id': 'a', 'from': 'Oslo', 'to': 'Rome', 'prior': {'mean': 9, 'sd': 3}},
                   {'id': 'b', 'from': 'Rome', 'to': 'Bern', 'prior': {'mean': 9, 'sd': 3}}],
         'flows': [{'id': 'north', 'route': ['a']}, {'id': 'south', 'route': ['b']}]}
        """)
        .ok();
    open("simulation");
    find("#network option[value=two]").click();
    PAGE.browser.navigate().refresh();
    PAGE.awaitText("#flows", "north", "south");
    find("#flow-filter").sendKeys("oslo");
    find("#link-filter").sendKeys("bern");
    PAGE.awaitText("#link-range", "1 of 1");
    assertThat(PAGE.text("#flows")).contains("north").doesNotContain("south");
    assertThat(PAGE.text("#links b")).isEqualTo("b");

    server.call("DELETE", "/networks/two", "").is(204);
    PAGE.awaitText("#empty", "no network 'two'");
    assertThat(find("#content").isDisplayed()).isFalse();
  }

  @Test
  void aLinkThatWasNeverFullHasOnlyALowerBoundAndItsTrafficIsNotItsGrants() {
    server
        .call(
            "PUT",
            "/networks/roomy",
            """
        {'links': [{'id': 'up', 'prior': {'mean': '200 Gbps', 'sd': '200 Gbps'}}],
         'flows': [{'id': 'f', 'route': ['up']}], 'roundSeconds': 600}
        """)
        .ok();
    for (int round = 0; round < 5; round++) {
      String body = "{'round': %d, 'rates': {'f': 1e9}, 'congested': []}".formatted(round);
      server.call("POST", "/networks/roomy/rounds", body).ok();
    }
    open("roomy");
    assertThat(PAGE.text("#links"))
        .contains("capacity at least 1 Gbit/s", "traffic 1 Gbit/s, granted ");
    assertThat(PAGE.text("#flows .gets")).isEqualTo("1 Gbit/s");
    assertThat(PAGE.text("#overview")).isEqualTo("No link is known to be full.");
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
    assertThat(PAGE.count("body img, body script, body i, #plugins b")).isZero();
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
    assertThat(PAGE.count("#recorded canvas")).isEqualTo(2);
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
            "{'roundSeconds': 600, 'links': [{'id': 'up', 'prior': {'mean': '40 Mbps', 'sd': '9 Mbps'}}], 'flows': [{'id': 'backup', 'route': ['up']}, {'id': 'sync', 'route': ['up']}]}")
        .ok();
    open("slow");
    assertThat(find("#quiet").isDisplayed()).isTrue();
    for (int round = 0; round < 20; round++) {
      double sync = server.get("/networks/slow/allocation").at("/rates/sync").asDouble();
      String body =
          "{'round': %d, 'rates': {'backup': 3e6, 'sync': %s}, 'congested': [%s]}"
              .formatted(round, Math.min(sync, 37e6), sync > 37e6 ? "'sync'" : "");
      server.call("POST", "/networks/slow/rounds", body).ok();
    }

    String sentence = "backup is limited to 3 Mbit/s by something outside the network";
    eventually(() -> assertThat(find("#findings").getText()).contains(sentence));
    assertThat(find("#quiet").isDisplayed()).isFalse();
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

    assertThat(PAGE.count("#map path")).isEqualTo(1000);
    assertThat(PAGE.count("#links canvas")).isEqualTo(12);
    PAGE.browser.executeScript(
        "document.querySelectorAll('#map path')[500].dispatchEvent(new Event('click'))");
    eventually(() -> assertThat(find("#links .chosen").getText()).startsWith("l500"));
    assertThat(PAGE.inView("#links .chosen")).isTrue();
    find("#link-filter").sendKeys("l99");
    eventually(() -> assertThat(find("#link-range").getText()).isEqualTo("1–11 of 11"));
  }

  @Test
  void aWrongTokenIsRefusedAndTheWholeLinkWorks() {
    open("simulation");
    PAGE.browser.executeScript("location.hash = 'token=wrong'");
    PAGE.awaitText("#login", "Refused", "data folder");
    assertThat(find("#content").isDisplayed()).isFalse();
    find("#token").sendKeys(server.url() + "/#token=" + server.token() + "\n");
    PAGE.awaitText("#summary", "round ");
  }

  @Test
  void aClientThatLeavesCausesNoStackTrace() throws IOException {
    for (String path : List.of("/uplot/uPlot.esm.js", "/api/v1/openapi.yaml")) {
      try (Socket client = new Socket(server.url().getHost(), server.url().getPort())) {
        String request = "GET %s HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer %s\r\n\r\n";
        client
            .getOutputStream()
            .write(request.formatted(path, server.token()).repeat(50).getBytes(UTF_8));
        assertThat(client.getInputStream().read()).isEqualTo('H');
        client.setSoLinger(true, 0);
      }
    }
    open("simulation");
    assertThat(server.log()).doesNotContain("Exception", "\tat ");
  }

  @Tag("long")
  @Test
  void aSimulationGoesOnAfterARestartWithItsPolicyAndItsCharts(@TempDir Path own)
      throws IOException {
    Object[] options = {
      "--simulate", Headroom.HOME.resolve("examples/abilene.yaml"), "--round", 600
    };
    JsonNode beliefs;
    String links;
    try (Server first = Server.start(own, options)) {
      first.call("PUT", "/networks/simulation/services/policy", "{'use': 'risk:risk=0.03'}").ok();
      first.call("POST", "/networks/simulation/simulation", "{'steps': 12}").ok();
      beliefs = first.get("/networks/simulation/beliefs");
      PAGE.open(first, "simulation");
      links = PAGE.text("#links");
    }
    try (Server second = Server.start(own, options)) {
      PAGE.open(second, "simulation");
      assertThat(PAGE.text("#summary")).startsWith("round 12,");
      assertThat(PAGE.text("#service-policy summary")).isEqualTo("runs risk:risk=0.03");
      assertThat(PAGE.text("#links")).isEqualTo(links);
      assertThat(second.get("/networks/simulation/beliefs")).isEqualTo(beliefs);
      assertThat(second.get("/networks/simulation/history").get("rounds")).hasSize(13);
    }
  }

  private static void open(String network) {
    PAGE.open(server, network);
  }

  private static WebElement find(String selector) {
    return PAGE.find(selector);
  }
}
