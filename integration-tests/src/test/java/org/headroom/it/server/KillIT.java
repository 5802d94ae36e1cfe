package org.headroom.it.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Whole rounds, joins and single reports go on at once, while the server is killed again and again.
 */
class KillIT {
  private static final int MAX_LIFE_MILLIS = 1200;
  private static final int FLOWS = 40;

  @TempDir Path folder;

  private final NavigableMap<Integer, JsonNode> allocations = new ConcurrentSkipListMap<>();
  private final Map<Integer, JsonNode> beliefs = new ConcurrentHashMap<>();
  private final Map<String, String> tokens = new ConcurrentHashMap<>();

  /** By flow, the last rate that was acknowledged. Rates only rise, so a later one is larger. */
  private final Map<String, Integer> reported = new ConcurrentHashMap<>();

  private final AtomicInteger serial = new AtomicInteger();

  /** A network with no request on its way when the kill comes, so all of it is known. */
  private List<Object> quiet = List.of();

  @Test
  void twoKillsLoseNothing() throws Exception {
    survive(2);
  }

  @Test
  @Tag("long")
  void fiftyKillsLoseNothing() throws Exception {
    survive(50);
  }

  private void survive(int kills) throws Exception {
    Random moments = new Random(kills);
    ExecutorService clients = Executors.newCachedThreadPool();
    try {
      for (int life = 0; life <= kills; life++) {
        try (Server server =
            Server.start(folder.resolve("data"), "--lease", 3600, "--deadline", 60)) {
          if (life == 0) {
            create(server);
          }
          verify(server);
          List<Runnable> steps =
              List.of(() -> play(server), () -> join(server), () -> report(server));
          steps.forEach(Runnable::run);
          if (life == kills) {
            System.out.printf(
                "%d kills: %d rounds, %d joins, about %d reports%n",
                kills, allocations.lastKey(), tokens.size(), serial.get() - tokens.size());
            return;
          }
          Samples.play(server, "quiet", 1);
          quiet = Samples.everything(server, "quiet");
          List<Future<?>> busy =
              steps.stream()
                  .<Future<?>>map(step -> clients.submit(() -> untilKilled(step)))
                  .toList();
          Thread.sleep(moments.nextInt(MAX_LIFE_MILLIS));
          server.kill();
          for (Future<?> client : busy) {
            client.get();
          }
        }
      }
    } finally {
      clients.shutdownNow();
    }
  }

  private void create(Server server) {
    server.call("PUT", "/networks/whole", Samples.network()).is(201);
    allocations.put(0, server.get("/networks/whole/allocation"));
    server.call("PUT", "/networks/quiet", Samples.network()).is(201);
    quiet = Samples.everything(server, "quiet");
    server.call("PUT", "/networks/joins", Samples.network()).is(201);
    String flows =
        IntStream.range(0, FLOWS)
            .mapToObj("{'id': 'f%d', 'route': ['a-b']}"::formatted)
            .collect(Collectors.joining(","));
    server
        .call(
            "PUT",
            "/networks/reports",
            "{%s, 'flows': [%s], 'roundSeconds': 0.2}".formatted(Samples.LINKS, flows))
        .is(201);
  }

  private void play(Server server) {
    JsonNode next =
        server
            .call(
                "POST",
                "/networks/whole/rounds",
                Samples.answer(allocations.lastEntry().getValue()))
            .ok();
    assertThat(next.path("round").asInt()).isEqualTo(allocations.lastKey() + 1);
    allocations.put(next.path("round").asInt(), next);
    beliefs.put(allocations.lastKey(), server.get("/networks/whole/beliefs"));
  }

  private void join(Server server) {
    String flow = "j" + serial.incrementAndGet();
    tokens.put(
        flow,
        server
            .call("PUT", "/networks/joins/flows/" + flow, "{'route': ['a-b']}")
            .ok()
            .path("token")
            .asText());
  }

  private void report(Server server) {
    int rate = serial.incrementAndGet();
    String flow = "f" + rate % FLOWS;
    server
        .call(
            "POST",
            "/networks/reports/flows/" + flow + "/reports",
            "{'congested': false, 'rate': %de-6}".formatted(rate))
        .ok();
    reported.put(flow, rate);
  }

  private static void untilKilled(Runnable step) {
    assertThatThrownBy(() -> Stream.generate(() -> step).forEach(Runnable::run))
        .isInstanceOf(UncheckedIOException.class);
  }

  private void verify(Server server) {
    JsonNode allocation = server.get("/networks/whole/allocation");
    int round = allocation.path("round").asInt();
    // The round on its way may have been stored without an answer; play() then sends it again.
    assertThat(round - allocations.lastKey()).isBetween(0, 1);
    assertThat(allocation).isEqualTo(allocations.getOrDefault(round, allocation));
    if (beliefs.containsKey(round)) {
      assertThat(server.get("/networks/whole/beliefs")).isEqualTo(beliefs.get(round));
    }
    assertThat(Samples.everything(server, "quiet")).isEqualTo(quiet);

    JsonNode rates = server.get("/networks/joins/allocation").path("rates");
    assertThat(tokens.keySet()).allMatch(rates::has);
    tokens.entrySet().stream()
        .limit(3)
        .forEach(
            flow ->
                server
                    .callAs(flow.getValue(), "GET", "/networks/joins/flows/" + flow.getKey(), "")
                    .ok());

    await()
        .atMost(Server.PATIENCE)
        .untilAsserted(
            () -> {
              Map<String, Long> stored = new HashMap<>();
              server
                  .observations("reports")
                  .forEach(
                      one ->
                          one.path("rates")
                              .properties()
                              .forEach(
                                  rate ->
                                      stored.put(
                                          rate.getKey(),
                                          Math.round(1e6 * rate.getValue().asDouble()))));
              reported.forEach(
                  (flow, rate) ->
                      assertThat(stored.get(flow)).as(flow).isGreaterThanOrEqualTo(rate));
            });
  }
}
