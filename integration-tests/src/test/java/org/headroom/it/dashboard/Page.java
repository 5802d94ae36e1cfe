package org.headroom.it.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.logging.Level;
import org.awaitility.core.ThrowingRunnable;
import org.headroom.it.server.Server;
import org.headroom.it.support.Browser;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.logging.LogType;

/**
 * The dashboard in headless Chromium. After each test it leaves a screenshot in target/, and checks
 * that no script threw and nothing was blocked.
 */
final class Page implements BeforeAllCallback, AfterEachCallback, AfterAllCallback {
  ChromeDriver browser;

  static void eventually(ThrowingRunnable check) {
    await().pollInSameThread().atMost(Server.PATIENCE).ignoreExceptions().untilAsserted(check);
  }

  void open(Server server, String network) {
    browser.get("about:blank");
    browser.get(server.url() + "/?network=" + network + "#token=" + server.token());
    awaitText("#summary", "round ");
  }

  WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  String text(String selector) {
    return find(selector).getText();
  }

  int count(String selector) {
    return browser.findElements(By.cssSelector(selector)).size();
  }

  void awaitText(String selector, String... parts) {
    eventually(() -> assertThat(text(selector)).contains(parts));
  }

  /** Whether all of an element can be seen without scrolling. */
  boolean inView(String selector) {
    return Boolean.TRUE.equals(
        browser.executeScript(
            """
            const { top, bottom, left, right, height } = arguments[0].getBoundingClientRect();
            return height > 0 && top > -1 && bottom <= innerHeight && left > -1 && right <= innerWidth;
            """,
            find(selector)));
  }

  @Override
  public void beforeAll(ExtensionContext context) {
    browser = Browser.start(1400, 800);
  }

  @Override
  public void afterEach(ExtensionContext test) throws IOException {
    Path picture =
        Path.of("target", "dashboard-" + test.getRequiredTestMethod().getName() + ".png");
    Files.write(picture, browser.getScreenshotAs(OutputType.BYTES));
    browser.get("about:blank");
    assertThat(browser.manage().logs().get(LogType.BROWSER))
        .filteredOn(entry -> entry.getLevel() == Level.SEVERE)
        .allMatch(entry -> entry.getMessage().matches(".*/api/.*Failed to load resource.*"))
        .noneMatch(entry -> entry.getMessage().contains("status of 500"));
  }

  @Override
  public void afterAll(ExtensionContext context) {
    if (browser != null) {
      browser.quit();
    }
  }
}
