package org.headroom.it.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.util.Optional;
import java.util.stream.Stream;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Headless Chromium that reaches loopback only; the test is skipped if it is not installed. */
public final class Browser {
  private Browser() {}

  public static ChromeDriver start(int width, int height) {
    Optional<File> driver =
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .map(path -> new File(path, "chromedriver"))
            .filter(File::canExecute)
            .findFirst();
    assumeTrue(driver.isPresent(), "no chromedriver on the PATH");
    ChromeOptions options =
        new ChromeOptions()
            .addArguments(
                "--headless=new",
                "--disable-gpu",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--window-size=" + width + "," + height);
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox"); // Chromium does not start as root otherwise.
    }
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(driver.orElseThrow()).build(),
        options);
  }
}
