package org.headroom.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DistributionIT {
  private static final String NETWORK =
      """
      {"format": 1, "links": [{"id": "a", "capacity": 9}],
       "flows": [{"id": "x", "route": ["a"], "weight": 2}, {"id": "y", "route": ["a"]}]}
      """;

  @TempDir private Path temp;

  @Test
  void runsFromAReadOnlyFolderWithSpaces() throws IOException {
    Path place = temp.resolve("Program Files (x86) 100%");
    Archives.unzip(Archives.built(".zip"), place);
    Path home = place.resolve(Archives.NAME);
    Path work = Files.createDirectory(temp.resolve("my work"));
    Files.writeString(work.resolve("net.json"), NETWORK);
    chmod("a-w", place);
    try {
      Map<Path, Long> before = stamps(place);
      JsonNode solved = Archives.run(home, work, "solve", "net.json", "--json").json();
      assertThat(solved.at("/rates/x").asDouble()).isCloseTo(6, within(1e-3));
      Archives.run(home, work, "plugin", "new", "mine").succeeded();
      assertThat(work.resolve("mine/lib/headroom-api.jar"))
          .hasSameBinaryContentAs(
              home.resolve("bundles/" + Archives.NAME.replace("-", "-api-") + ".jar"));
      assertThat(work.resolve("mine/lib/headroom-library.jar"))
          .hasSameBinaryContentAs(home.resolve("library/headroom-library.jar"));
      // Modes do not bind the superuser, so see that nothing was written.
      assertThat(stamps(place)).isEqualTo(before);
      assertThat(work.toFile().list()).containsExactlyInAnyOrder("net.json", "mine");
      assertThat(Files.readString(home.resolve("bin/headroom.cmd")))
          .contains("\r\n")
          .doesNotContainPattern("[^\r]\n");
    } finally {
      chmod("u+w", place);
    }
  }

  @Test
  @Tag("long")
  void theTarArchiveRunsToo() {
    Headroom.finish(
            new ProcessBuilder("tar", "xzf", Archives.built(".tar.gz").toString())
                .directory(temp.toFile()))
        .succeeded();
    assertThat(
            Archives.run(temp.resolve(Archives.NAME), temp, "services", "--json")
                .json()
                .path("policy"))
        .isNotEmpty();
  }

  private static void chmod(String mode, Path folder) {
    Headroom.finish(new ProcessBuilder("chmod", "-R", mode, folder.toString())).succeeded();
  }

  private static Map<Path, Long> stamps(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.collect(Collectors.toMap(file -> file, file -> file.toFile().lastModified()));
    }
  }
}
