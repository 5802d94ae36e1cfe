package org.headroom.it.learning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The bounds that the default keeps under real conditions, with no setting changed between them.
 * They are for means of 20 runs; the short build holds fewer runs to the same bounds.
 */
class ConditionsIT {
  /** The most utility lost by flows that do not lie, and the most flows overloaded, in percent. */
  private record Bound(String conditions, double lost, double overloaded) {}

  private static final List<Bound> SIMULATED =
      List.of(
          new Bound("steady", 2, 2),
          new Bound("modest", 3, 3),
          new Bound("bursty", 8, 10),
          new Bound("last-mile", 5, 3),
          new Bound("flaky", 3, 3),
          new Bound("wander", 9, 15),
          new Bound("low-guess", 8, 3),
          new Bound("high-guess", 3, 3),
          new Bound("outage", 8, 5),
          new Bound("idle", 8, 10),
          new Bound("satellite", 10, 12),
          new Bound("modest,last-mile,flaky,noisy", 3, 3),
          new Bound("uplink,always-signals", 2, 2),
          new Bound("uplink,over-reports", 2, 2),
          new Bound("uplink,under-reports", 2, 2),
          new Bound("slow-line", 3, 5),
          new Bound("silent,facts", 3, 10),
          new Bound("fair-queue", 5, 10),
          new Bound("rival", 20, 100),
          new Bound("restless", 10, 5),
          new Bound("hidden-link", 4, 5),
          new Bound("office,no-map", 3, 5),
          new Bound("tree,no-map", 3, 5));

  /** Most runs lose little and a few lose much, so only a mean of many says anything. */
  private static final List<Bound> HEAVY_TAILED =
      List.of(
          new Bound("misrouted", 4, 5),
          new Bound("no-map", 4, 6),
          new Bound("office,no-map,noisy", 6, 8),
          new Bound("modest,last-mile,flaky,noisy,late=0.3", 5, 3));

  @TempDir private Path folder;

  @Test
  void keepsItsBoundsInThreeRuns() throws IOException {
    require(SIMULATED, 3);
  }

  @Tag("long")
  @Test
  void keepsItsBoundsInTwentyRuns() throws IOException {
    require(SIMULATED, 20);
    require(HEAVY_TAILED, 20);
  }

  @Tag("long")
  @Test
  void keepsItsBoundsOnMeasuredTraces() throws IOException {
    Path traces =
        Path.of(System.getProperty("headroom.topologies")).resolveSibling("traces/packets");
    assumeTrue(Files.isDirectory(traces), "the public traces are not at " + traces);
    require(
        List.of(new Bound("starlink", 11, 15), new Bound("cellular", 40, 20)),
        20,
        "--traces",
        traces);
  }

  private void require(List<Bound> bounds, int runs, Object... options) throws IOException {
    Path file = folder.resolve("experiment.yaml");
    List<String> conditions = bounds.stream().map(Bound::conditions).toList();
    Headroom.JSON.writeValue(
        file.toFile(),
        Map.of(
            "runs", runs, "sweep", Map.of("conditions", conditions), "arms", List.of("default")));
    JsonNode arms =
        Headroom.run(
                Stream.concat(Stream.of("sweep", file, "--json"), Stream.of(options)).toArray())
            .json()
            .required("arms");
    assertAll(
        IntStream.range(0, bounds.size())
            .mapToObj(i -> () -> check(bounds.get(i), arms.required(i))));
  }

  private static void check(Bound bound, JsonNode arm) {
    assertThat(arm.requiredAt("/overRun/honestGap/mean").asDouble())
        .as("lost under " + bound.conditions())
        .isLessThanOrEqualTo(bound.lost());
    assertThat(arm.requiredAt("/overRun/overloaded/mean").asDouble())
        .as("overloaded under " + bound.conditions())
        .isLessThanOrEqualTo(bound.overloaded());
    if (bound.conditions().equals("steady")) {
      assertThat(arm.requiredAt("/final/eTight/mean").asDouble()).isLessThanOrEqualTo(2);
      assertThat(arm.requiredAt("/final/coverage/mean").asDouble()).isGreaterThanOrEqualTo(90);
    }
  }
}
