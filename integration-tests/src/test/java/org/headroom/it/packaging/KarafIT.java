package org.headroom.it.packaging;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.headroom.it.release.Release;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every generated feature, installed in a running Karaf as docs/packaging.md says. */
@Tag("long")
class KarafIT {
  private static Karaf karaf;

  @TempDir private Path temp;

  @BeforeAll
  static void install(@TempDir Path folder) throws IOException {
    karaf = new Karaf(folder);
    karaf.install(
        Stream.of(requireNonNull(Headroom.HOME.resolve("features").toFile().list()))
            .map(file -> file.replace(".json", ""))
            .toList());
  }

  @AfterAll
  static void stop() {
    if (karaf != null) {
      karaf.close();
    }
  }

  @Test
  void everyBundleOfHeadroomIsActive() throws IOException {
    assertThat(karaf.shell("bundle:list -t 0 -s --no-format").lines())
        .filteredOn(line -> line.contains("org.headroom."))
        .anyMatch(line -> line.contains("org.headroom.cluster"))
        .allMatch(line -> line.contains("Active"));
    karaf.headroom("cluster", "init", "--out", temp).succeeded();
    assertThat(temp.resolve("member-1.pem")).isNotEmptyFile();
  }

  @Test
  void karafsOwnLogAndShellAreUndisturbed() throws IOException {
    assertThat(karaf.shell("bundle:list -t 0 -s --no-format")).containsOnlyOnce("pax-logging-api");
    karaf.shell("log:log --level WARN written-after-the-install");
    assertThat(karaf.log())
        .contains("written-after-the-install")
        .doesNotContain("| ERROR |", "Refreshing bundles");
  }

  @Test
  void aComparisonGivesTheSameResultAsUnderTheLauncher() throws IOException {
    Object[] compare =
        "compare --links 6 --flows 30 --hops 2 --runs 1 --steps 100 --json".split(" ");
    assertThat(karaf.headroom(compare).json().required("arms"))
        .isNotEmpty()
        .isEqualTo(Headroom.run(compare).json().required("arms"));
  }

  @Test
  void aPortIsOpenOnlyWhileServeRunsAndOnlyOnLoopback() throws Exception {
    assumeTrue(Files.exists(Path.of("/proc/net/tcp")), "only Linux lists a process's sockets");
    assertThat(karaf.listening()).isEmpty();
    Files.copy(
        Release.FILES.resolve("plugins/old-policy.jar"),
        Files.createDirectory(temp.resolve("plugins")).resolve("old-policy.jar"));

    int serve = karaf.start("serve", "--data", temp, "--port", 0, "--no-shell");
    karaf.awaitWords(serve, "Serving");

    URI url = URI.create(Files.readString(temp.resolve("url")).strip());
    assertThat(karaf.listening())
        .singleElement()
        .asString()
        .endsWith("0100007F:%04X".formatted(url.getPort()));
    HttpResponse<String> page =
        HttpClient.newHttpClient()
            .send(HttpRequest.newBuilder(url).build(), HttpResponse.BodyHandlers.ofString());
    assertThat(page.statusCode()).isEqualTo(200);
    Path alias = Files.createSymbolicLink(temp.resolve("alias"), temp);
    assertThat(karaf.headroom("status", "--data", alias).succeeded().out()).contains("0 networks");
    assertThat(Headroom.run("status", "--data", temp).succeeded().out())
        .as("the lock is still held")
        .contains("0 networks");
    assertThat(karaf.headroom("plugin", "list", "--data", temp).succeeded().out())
        .containsPattern("old-policy.jar.*active");

    karaf.shell("bundle:restart org.headroom.server");
    karaf.finish(serve).succeeded();
    assertThat(karaf.listening()).isEmpty();
    assertThat(karaf.shell("config:list")).doesNotContain("org.apache.felix.http");
  }
}
