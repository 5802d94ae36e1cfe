package org.headroom.it.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.headroom.it.packaging.AuthorIT;
import org.headroom.it.plugins.RecordingPolicy;
import org.headroom.it.server.Server;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * Three real members. They are slow to start, so the tests share them, in an order that needs few
 * starts.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@SuppressWarnings("NullAway.Init")
@Tag("long")
final class ClusterIT {
  private static final Map<String, String> PAPER =
      Map.of("policy", "mean-field:gamma=0.99", "inference", "ep", "consensus", "neighbours");

  private Path folder;
  private Members members;
  private Server single;
  private Server clustered;

  @BeforeAll
  void start(@TempDir Path temporary) throws IOException {
    folder = temporary;
    members = new Members(folder.resolve("cluster"), Members.onLoopback());
    members.up(1, 2);
    single =
        new Server(Members.frugal(Server.command(folder.resolve("single"), "--deadline", 120)));
    clustered = serveOnCluster();
  }

  private Server serveOnCluster() throws IOException {
    return new Server(
        Members.frugal(
            Server.command(
                folder.resolve("clustered"), "--deadline", 120, "--cluster", members.folder())));
  }

  @AfterAll
  void stop() throws IOException {
    try (Members all = members;
        Server one = single;
        Server other = clustered) {
      assertThat((other.log() + one.log() + Files.readString(all.log(1))).lines())
          .filteredOn(line -> !line.contains("no licence here"))
          .noneMatch(line -> line.contains("Exception"));
    }
  }

  @Test
  @Order(1)
  void aLateJoinerTakesAPart() throws IOException {
    StandaloneAndCluster cluster = new StandaloneAndCluster(single, clustered, "late", PAPER);
    cluster.rounds(2);
    assertThat(cluster.placement())
        .contains(members.address(1), members.address(2))
        .doesNotContain(members.address(3));
    members.up(3);
    await()
        .atMost(Members.PATIENCE)
        .pollInSameThread()
        .untilAsserted(
            () -> {
              cluster.rounds(1);
              assertThat(cluster.placement())
                  .contains(members.address(1), members.address(2), members.address(3));
            });
    cluster.rounds(1);
  }

  @Test
  @Order(2)
  void serveEqualsOneProcessWithTheDefaultsAndAcrossSwaps() {
    StandaloneAndCluster cluster =
        new StandaloneAndCluster(single, clustered, "defaults", Map.of());
    cluster.queueRounds(10);
    cluster.rounds(3);
    cluster.use("policy", "greedy");
    cluster.rounds(1);
    cluster.use("inference", "ep");
    cluster.rounds(1);
    assertThat(cluster.placement()).startsWith("links in 3 parts");
  }

  @Test
  @Order(3)
  void aPluginReachesTheMembersAndRunsOnOne() throws IOException {
    byte[] jar =
        Files.readAllBytes(
            UnpartitionedPolicy.folder(folder.resolve("plugins"), "first").resolve("cautious.jar"));
    StandaloneAndCluster cluster = new StandaloneAndCluster(single, clustered, "plugin", Map.of());
    single.call("PUT", "/plugins/cautious.jar", jar).ok();
    clustered.call("PUT", "/plugins/cautious.jar", jar).ok();
    cluster.use("policy", "cautious");
    cluster.rounds(2);
    assertThat(cluster.placement())
        .startsWith("all links on one member")
        .endsWith("because policy cautious cannot run partitioned");
  }

  @Test
  @Order(3)
  void recordedNumbersAreJoinedFromTheParts() {
    byte[] jar = RecordingPolicy.jar();
    single.call("PUT", "/plugins/recording.jar", jar).ok();
    clustered.call("PUT", "/plugins/recording.jar", jar).ok();
    StandaloneAndCluster cluster =
        new StandaloneAndCluster(single, clustered, "recording", Map.of("policy", "recording"));
    cluster.rounds(1);
    assertThat(cluster.placement()).startsWith("links in 3 parts");
    String route = "/networks/recording/history?link=l0&link=l4&link=l8";
    JsonNode expected = single.get(route);
    JsonNode actual = clustered.get(route);
    assertThat(actual.path("recorded").path(RecordingPolicy.ROUND))
        .extracting(JsonNode::asInt)
        .containsExactly(0, -1);
    for (String place : List.of("", "/links/l0", "/links/l4", "/links/l8")) {
      String last = place + "/recorded/" + RecordingPolicy.AIM + "/1";
      assertThat(expected.at(last).asDouble()).isPositive();
      StandaloneAndCluster.assertClose(actual.at(last), expected.at(last), last);
    }
  }

  @Test
  @Order(4)
  void anotherBuildOfAPluginIsRefusedByName() throws IOException {
    Path out = folder.resolve("refused");
    Headroom.Result refused =
        Headroom.run(
            "sweep",
            Sweeps.experiment(folder, 1, 25, "greedy"),
            "--out",
            out,
            "--cluster",
            members.folder(),
            "--plugins",
            UnpartitionedPolicy.folder(folder.resolve("other"), "second"));
    assertThat(refused.status()).as(refused.err()).isEqualTo(2);
    assertThat(refused.err()).contains("another build of org.example.cautious 1.0.0");
    assertThat(out).doesNotExist();
  }

  @Test
  @Order(4)
  void aPluginThatCannotStartOnAMemberIsRefusedWithItsCause() throws IOException {
    String source =
        """
        import org.headroom.api.service.*;

        @Provides(name = "local")
        public class Local implements Policy.Factory {
          public Local() {
            if (System.getProperty("sun.java.command").contains(" node ")) {
              throw new IllegalStateException("no licence here");
            }
          }

          public Policy create(Context context) { return now -> now.aim(link -> 1); }
        }
        """;
    Path plugin = Files.writeString(folder.resolve("Local.java"), source);

    Headroom.Result refused =
        Headroom.run("compare", "--plugins", plugin, "--cluster", members.folder());

    assertThat(refused.status()).as(refused.err()).isEqualTo(2);
    assertThat(refused.err()).contains("has refused a plugin", "no licence here");
  }

  @Test
  @Order(5)
  void compareEqualsOneProcess() {
    List<Object> compare =
        List.of(
            "compare",
            "--runs",
            1,
            "--steps",
            100,
            "--links",
            12,
            "--flows",
            60,
            "--solver",
            "dual",
            "--json");
    JsonNode expected = Headroom.run(compare.toArray()).json().get("arms");
    JsonNode actual =
        Headroom.run(
                Stream.concat(compare.stream(), Stream.of("--cluster", members.folder())).toArray())
            .json()
            .get("arms");
    assertThat(actual).hasSize(3);
    for (int arm = 0; arm < 3; arm++) {
      for (String figures : List.of("final", "overRun")) {
        StandaloneAndCluster.assertClose(
            actual.get(arm).get(figures), expected.get(arm).get(figures), arm + "/" + figures);
      }
      JsonNode counts = actual.get(arm).get("counts");
      assertThat(counts.path("cluster.rounds").asInt()).isEqualTo(4);
      assertThat(counts.path("cluster.solver.steps").asInt()).isGreaterThan(100);
      assertThat(counts.path("cluster.inference.messages").asInt())
          .isPositive()
          .isEqualTo(6 * counts.path("cluster.inference.steps").asInt());
    }
  }

  @Test
  @Order(6)
  void aWrongCertificateIsRefused() throws Exception {
    Headroom.Result refused = Headroom.run("node", strangers("joiner").config(3));
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("cannot join", "another CA");
  }

  /** The files of a cluster with two of the same addresses, and an authority of its own. */
  private Members strangers(String name) {
    return new Members(
        folder.resolve(name),
        List.of(members.address(1), members.address(2), Members.onLoopback().get(0)));
  }

  @Test
  @Order(6)
  void membersHearOnlyTheirOwnAuthority() throws Exception {
    Members strangers = strangers("caller");
    Path ca = members.folder().resolve("ca.pem");
    int port = Integer.parseInt(members.address(1).split(":", -1)[1]);
    for (int each : List.of(port, port + 1)) {
      assertThat(
              MemberPortClient.isHeard(
                  ca, members.folder().resolve("client.pem"), each, Duration.ofSeconds(2)))
          .isTrue();
      assertThat(
              MemberPortClient.isHeard(
                  ca, strangers.folder().resolve("client.pem"), each, Members.PATIENCE))
          .isFalse();
      assertThat(MemberPortClient.isHeard(ca, null, each, Members.PATIENCE)).isFalse();
    }
    for (String key : List.of("ca-key.pem", "member-1.pem", "client.pem")) {
      assertThat(
              PosixFilePermissions.toString(
                  Files.getPosixFilePermissions(members.folder().resolve(key))))
          .isEqualTo("rw-------");
    }
  }

  @Test
  @Order(7)
  void aSweepWithAPluginHasTheSameBits() throws IOException {
    Path experiment = Sweeps.experiment(folder, 3, 500, "cautious, timid, default");
    Path plugins = UnpartitionedPolicy.folder(folder.resolve("same"), "first");
    Files.writeString(plugins.resolve("Timid.java"), AuthorIT.TIMID);
    Headroom.run("sweep", experiment, "--plugins", plugins, "--out", folder.resolve("here"))
        .succeeded();
    Headroom.run(
            "sweep",
            experiment,
            "--plugins",
            plugins,
            "--out",
            folder.resolve("there"),
            "--cluster",
            members.folder())
        .succeeded();
    Sweeps.assertSame(folder.resolve("there"), folder.resolve("here"), 9);
    assertThat(Files.readString(folder.resolve("there/rounds.csv")))
        .contains("recorded.policy.first");
  }

  @Test
  @Order(8)
  void aMemberThatIsKilledInARoundCostsNothing() {
    StandaloneAndCluster cluster = new StandaloneAndCluster(single, clustered, "killed", PAPER);
    cluster.rounds(2);
    CompletableFuture<Void> killing = members.killAtWork(2);
    cluster.rounds(2);
    killing.join();
    assertThat(cluster.placement())
        .startsWith("links in 3 parts")
        .doesNotContain(members.address(2));
    assertThat(cluster.status().at("/counters/cluster.retries").asInt()).isPositive();
    assertThat(cluster.status().at("/counters/cluster.rounds").asInt()).isEqualTo(4);
    assertThat(cluster.status().get("events")).isEmpty();
  }

  @Test
  @Order(9)
  void aServerThatIsKilledGoesOnExactly() throws IOException {
    StandaloneAndCluster cluster = new StandaloneAndCluster(single, clustered, "restarted", PAPER);
    cluster.rounds(2);
    clustered.kill();
    clustered.close();
    clustered = serveOnCluster();
    cluster.follow(clustered);
    cluster.rounds(1);
  }

  @Test
  @Order(10)
  void oneMemberOfThreeHandsOutNoRates() {
    members.kill(3);
    await()
        .atMost(Members.PATIENCE)
        .untilAsserted(
            () ->
                clustered
                    .call("GET", "/networks/killed/allocation", "")
                    .refuses(503, "of the 3 members"));
  }
}
