package org.headroom.it.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Splits three members two to one, with a server on each side, and mends the split. */
@Tag("long")
final class PartitionIT {
  private final Namespaces namespaces = new Namespaces();

  @TempDir Path folder = Path.of("");

  private record Answer(int status, String body) {}

  @Test
  void theMinorityStopsHandingOutRatesUntilItIsBack() throws IOException {
    assumeTrue(Namespaces.areAvailable(), "a partition needs root, ip, nft and curl");
    List<String> addresses =
        IntStream.of(1, 2, 3).mapToObj(number -> Namespaces.host(number) + ":47500").toList();
    try (namespaces;
        Members members = new Members(folder.resolve("cluster"), addresses)) {
      namespaces.build();
      for (int member = 1; member <= 3; member++) {
        members.start(
            member, namespaces.inside(member, Headroom.command("node", members.config(member))));
      }
      members.up(1, 2, 3);
      for (int side : List.of(1, 3)) {
        members.spawn(
            namespaces.inside(
                side,
                Headroom.command(
                    "serve",
                    "--port",
                    8080,
                    "--data",
                    data(side),
                    "--deadline",
                    60,
                    "--cluster",
                    members.folder())),
            folder.resolve(side + ".log"));
        awaitStatus(side, "/health", 200);
        assertThat(
                call(
                        side,
                        "PUT",
                        "",
                        StandaloneAndCluster.network(Map.of("inference", "ep")).toString())
                    .status())
            .isEqualTo(201);
        assertThat(round(side, 0)).isEqualTo(200);
      }

      namespaces.cutOff(3);
      assertThat(round(3, 1)).isEqualTo(503);
      awaitStatus(3, "/api/v1/networks/n/allocation", 503);
      awaitRound(1, 1);
      assertThat(call(1, "GET", "/status", "").body()).doesNotContain(members.address(3));
      members.awaitLog(3, "no work until there are 2");

      namespaces.heal(3);
      awaitRound(3, 1);
      assertThat(beliefs(3)).isNotEmpty();
      StandaloneAndCluster.assertClose(
          beliefs(3), beliefs(1), "the beliefs after the same two rounds");
      AtomicInteger next = new AtomicInteger(2);
      await()
          .atMost(Members.PATIENCE)
          .pollInterval(Duration.ofSeconds(1))
          .untilAsserted(
              () -> {
                awaitRound(1, next.getAndIncrement());
                assertThat(call(1, "GET", "/status", "").body())
                    .contains(members.address(3))
                    .doesNotContain("fallback");
              });
    }
  }

  private JsonNode beliefs(int side) throws IOException {
    return Headroom.JSON.readTree(call(side, "GET", "/beliefs", "").body());
  }

  /** A round may be sent until it is taken, since it counts once. */
  private void awaitRound(int side, int number) {
    await()
        .atMost(Members.PATIENCE)
        .untilAsserted(() -> assertThat(round(side, number)).isEqualTo(200));
  }

  private int round(int side, int number) throws IOException {
    Map<String, Integer> rates =
        IntStream.range(0, 40)
            .boxed()
            .collect(Collectors.toMap(flow -> "f" + flow, flow -> 5 + number % 2));
    return call(
            side,
            "POST",
            "/rounds",
            Headroom.JSON.writeValueAsString(
                Map.of("round", number, "rates", rates, "congested", List.of("f1"))))
        .status();
  }

  private void awaitStatus(int side, String path, int status) {
    await()
        .atMost(Members.PATIENCE)
        .pollInterval(Duration.ofMillis(500))
        .untilAsserted(() -> assertThat(curl(side, "GET", path, "").status()).isEqualTo(status));
  }

  private Answer call(int side, String method, String below, String body) throws IOException {
    return curl(side, method, "/api/v1/networks/n" + below, body);
  }

  private Answer curl(int side, String method, String path, String body) throws IOException {
    Path token = data(side).resolve("token");
    String bearer =
        "Authorization: Bearer " + (Files.exists(token) ? Files.readString(token).strip() : "");
    ProcessBuilder curl =
        new ProcessBuilder(
            "curl",
            "-s",
            "--noproxy",
            "*",
            "-w",
            "%{http_code}",
            "-X",
            method,
            "-H",
            bearer,
            "-H",
            "Content-Type: application/json",
            "--data-raw",
            body,
            "http://127.0.0.1:8080" + path);
    String out = Headroom.finish(namespaces.inside(side, curl)).out();
    return new Answer(
        Integer.parseInt(out.substring(out.length() - 3)), out.substring(0, out.length() - 3));
  }

  private Path data(int side) {
    return folder.resolve("data-" + side);
  }
}
