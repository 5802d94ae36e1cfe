package org.headroom.it.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.headroom.it.support.Browser;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

/** Opens reports in headless Chromium. */
class ReportIT {
  private static final String CLIPPED_LABELS =
      """
      document.querySelectorAll('details').forEach(fold => fold.open = true);
      return [...document.querySelectorAll('svg text')].filter(text => {
        const own = text.getBoundingClientRect(), all = text.closest('svg').getBoundingClientRect();
        return own.left < all.left || own.right > all.right || own.top < all.top || own.bottom > all.bottom;
      }).map(text => text.textContent).join('|');
      """;

  private static ChromeDriver browser;

  @TempDir Path folder;

  @BeforeAll
  static void startBrowser() {
    browser = Browser.start(1100, 900);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @Test
  void namesStayText() throws IOException {
    Path network =
        Files.writeString(
            folder.resolve("edges.csv"),
            "source,target,capacity\n<script>,=1+1,10\n=1+1,<img src=x>,20\n<img src=x>,d,15\n");
    Path page = folder.resolve("page.html");
    Headroom.run("compare", network, "--flows", 20, "--runs", 2, "--steps", 100, "--out", page)
        .succeeded();

    open(page);

    assertThat(browser.findElement(By.className("headline")).getText()).contains("utility");
    assertThat(browser.findElements(By.cssSelector("path title")))
        .extracting(title -> title.getDomProperty("textContent"))
        .contains("<script>", "=1+1", "<img src=x>");
    assertThat(browser.findElements(By.cssSelector("figure svg")))
        .hasSize(9)
        .allMatch(WebElement::isDisplayed);
  }

  @Tag("long")
  @Test
  void aSweepOfTwoSettingsJudgesThemAndDrawsAHeatMap() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("sweep.yaml"),
            """
        runs: 2
        settings: {links: 4, flows: 12, hops: 2, rounds: 5}
        sweep: {policy.increase: [0.01, 0.05], policy.decrease: [0.1, 0.3]}
        arms: [greedy, aimd]
        """);
    Headroom.Result result =
        Headroom.run("sweep", file, "--out", folder.resolve("out")).succeeded();

    open(folder.resolve("out/report.html"));
    assertThat(result.out()).contains("setting of 'aimd'").containsOnlyOnce("greedy / ep");
    assertThat(result.err()).contains("0 of 10 runs");
    assertThat(browser.findElement(By.className("verdict")).getText())
        .contains("setting of 'aimd'");
    assertThat(browser.findElement(By.tagName("figure")).getText()).contains("0.05 · 0.3");
    assertThat(folder.resolve("out/figures").toFile().list())
        .contains("heat-map-1.pdf")
        .doesNotContain("heat-map-2.pdf");
  }

  @Tag("long")
  @Test
  void theReproductionSetsEachExperimentBesideThePaper() {
    JsonNode claims =
        Headroom.run("reproduce", "--out", folder, "--runs", 1, "--steps", 50, "--json")
            .json()
            .get("claims");

    open(folder.resolve("report.html"));

    assertThat(claims.findValuesAsText("experiment"))
        .contains("surfaces", "links", "errors", "sizes", "routes");
    assertThat(claims.findValuesAsText("spread")).containsOnly("0.34", "0.1");
    assertThat(browser.findElements(By.cssSelector(".agrees, .differs"))).hasSize(claims.size());
    assertThat(browser.findElements(By.className("differs")))
        .as("two rounds cannot match the paper")
        .isNotEmpty();
    assertThat(folder.resolve("figures").toFile().list())
        .contains(
            "errors.svg",
            "errors.pdf",
            "sizes.svg",
            "routes.svg",
            "links-spread-0.1.svg",
            "surfaces-spread-0.34.svg");
  }

  /** Checks what holds for every report: it is whole by itself, and nothing is cut off. */
  private static void open(Path page) {
    browser.get(page.toUri().toString());
    assertThat(browser.executeScript(CLIPPED_LABELS)).isEqualTo("");
    assertThat(
            browser.findElements(
                By.cssSelector("script, [src], [href]:not([href^='#'], [href^='data:'])")))
        .isEmpty();
    assertThat(browser.executeScript("return document.documentElement.scrollWidth <= innerWidth"))
        .isEqualTo(true);
    assertThat(
            browser.executeScript(
                "return [...document.querySelectorAll('.scroll')].every(box => box.scrollWidth <= box.clientWidth)"))
        .as("no table is cut off")
        .isEqualTo(true);
  }
}
