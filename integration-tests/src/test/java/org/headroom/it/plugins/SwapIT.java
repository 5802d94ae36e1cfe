package org.headroom.it.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Services come, change and go while a controller runs. */
class SwapIT {
  @RegisterExtension
  static final Container FELIX = new Container("learning", "study", "hot-swap", "sdk");

  @TempDir private Path temp;
  private Folder folder;
  private RunningNetwork network;

  @BeforeEach
  void start() {
    folder = new Folder(FELIX, temp.resolve("plugins"));
    network = FELIX.driver().startNetwork();
  }

  @AfterEach
  void stop() {
    try (Folder watched = folder) {
      network.close();
      assertThat(watched.list()).noneMatch(jar -> jar.endsWith("FAILED"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "solver, steps=10000",
    "congestion, power=60",
    "prior, doubt=2",
    "inference, detection=0.6",
    "policy, risk=0.2",
    "consensus, limit=3",
    "simulator, detection=0.6"
  })
  void eachKindIsAddedUpdatedReconfiguredAndRemoved(String kind, String setting)
      throws IOException {
    JsonNode project =
        FELIX
            .run("plugin", "new", "mine", "--kind", kind, "--out", temp.resolve("mine"), "--json")
            .json();
    List<String> source = List.of(Files.readString(Path.of(project.path("source").asText())));
    network.awaitRounds(60);
    if (kind.equals("consensus")) {
      network.use("policy", "mean-field");
    }

    folder.drop("mine.jar", Jars.bundle("mine", source));
    network.use(kind, "mine");
    network.awaitRounds(2);
    assertThat(network.status(kind).bundle()).isEqualTo("mine 1.0.0");

    folder.write("mine.jar", Jars.bundle("mine", source, "Bundle-Version: 1.1.0"));
    Folder.until(() -> network.status(kind).bundle().equals("mine 1.1.0"));

    String component =
        project.path("source").asText().replaceAll(".*/java/|\\.java$", "").replace('/', '.');
    FELIX.configure(component, Map.of(setting.split("=", 2)[0], setting.split("=", 2)[1]));
    Folder.until(() -> network.status(kind).running().equals("mine:" + setting));
    network.awaitRounds(2);
    assertThat(network.faultsAndFallbacks()).isEmpty();

    Files.delete(folder.file("mine.jar"));
    Folder.until(() -> network.status(kind).problem() != null);
    network.awaitRounds(2);
    assertThat(network.faultsAndFallbacks()).singleElement().asString().startsWith("FALLBACK");
    assertThat(network.estimate()).as("what was learnt").isBetween(55.0, 85.0);
  }

  @Test
  void aRoundInFlightEndsOnTheClassesOfARemovedPlugin() throws IOException {
    Path entered = temp.resolve("entered");
    Path go = temp.resolve("go");
    String plan =
        """
        new java.io.File("%s").mkdir();
        while (!new java.io.File("%s").exists()) { Thread.yield(); }
        return new Late().plan(now);
        """
            .formatted(entered, go);
    String late =
        """
        static class Late {
          Plan plan(Situation now) {
            double mean = new org.headroom.api.Estimate(77, 1).mean();
            return now.aim(link -> new java.math.BigDecimal("" + mean).doubleValue());
          }
        }
        """;
    folder.install("probe.jar", Jars.bundle("probe", List.of(Jars.probe(plan, late))));
    try {
      network.use("policy", "probe");
      Folder.until(() -> Files.exists(entered));
      assertThat(folder.remove("probe")).isOne();
    } finally {
      Files.createFile(go);
    }
    Folder.until(() -> network.status("policy").problem() != null);
    assertThat(network.faultsAndFallbacks()).singleElement().asString().startsWith("FALLBACK");
  }

  @Tag("long")
  @Test
  void twoHundredInstallsLoseNoRoundAndLeaveNoClassLoader() throws IOException {
    swapTwoHundredTimes(false);
  }

  @Test
  @Tag("long")
  void twoHundredCopiesLoseNoRoundAndLeaveNoClassLoader() throws IOException {
    swapTwoHundredTimes(true);
  }

  private void swapTwoHundredTimes(boolean byCopy) throws IOException {
    String reader =
        "static final int AIM = new java.util.Scanner(Probe.class.getResourceAsStream(\"/aim\")).nextInt();";
    byte[] jar = Jars.bundle("probe", List.of(Jars.probe("return now.aim(link -> AIM);", reader)));
    folder.install("probe.jar", Jars.with(jar, "aim", "1"));
    network.use("policy", "probe");
    List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
    long slowest = 0;
    for (int swap = 1; swap <= 200; swap++) {
      int aim = 20 + swap;
      loaders.add(new WeakReference<>(FELIX.driver().loader("policy", "probe")));
      byte[] next = Jars.with(jar, "aim", String.valueOf(aim));
      long start = System.nanoTime();
      if (byCopy) {
        folder.write("probe.jar", next);
      } else {
        folder.install("probe.jar", next);
      }
      Folder.until(() -> network.aim() == aim);
      slowest = Math.max(slowest, System.nanoTime() - start);
      assertThat(network.faultsAndFallbacks()).isEmpty();
    }
    System.out.printf(
        "slowest of 200 swaps by %s: %d ms%n", byCopy ? "copy" : "install", slowest / 1_000_000);
    Folder.until(
        () -> {
          System.gc();
          return loaders.stream().allMatch(loader -> loader.refersTo(null));
        });
  }
}
