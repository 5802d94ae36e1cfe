package org.headroom.it.start;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The class archive makes starts faster, and must never make one fail or print more. */
class ClassArchiveIT {
  @Tag("long")
  @Test
  void isRecordedOnTheSecondStartAndThenUsed(@TempDir Path folder) throws IOException {
    Path cache = folder.resolve("my cache");
    Headroom.Result first = services(cache, "");
    assertThat(archives(cache)).isEmpty();

    List<CompletableFuture<Headroom.Result>> together =
        Stream.generate(
                () ->
                    CompletableFuture.supplyAsync(
                        () -> services(cache, ""), task -> new Thread(task).start()))
            .limit(2)
            .toList();
    assertThat(together).extracting(CompletableFuture::join).containsOnly(first);
    assertThat(archives(cache)).hasSize(1);

    Path log = folder.resolve("loaded.txt");
    assertThat(services(cache, "-XX:+UseSerialGC -Xlog:class+load:file=" + log)).isEqualTo(first);
    assertThat(Files.readAllLines(log))
        .anyMatch(
            line -> line.contains(" org.headroom.api.") && line.contains("shared objects file"));

    Path archive = archives(cache).get(0);
    Files.delete(archive);
    Files.writeString(archive, "not an archive");
    assertThat(services(cache, "")).isEqualTo(first);
  }

  @Test
  void isDoneWithoutWhenItsFolderCannotBeMade(@TempDir Path folder) throws IOException {
    Path underAFile = Files.createFile(folder.resolve("file")).resolve("cache");
    Headroom.Result result = services(underAFile, "");
    assertThat(result.err()).isEmpty();
    assertThat(result.json().path("solver").path(0).path("name").asText()).isEqualTo("newton");
  }

  private static Headroom.Result services(Path cache, String javaOptions) {
    ProcessBuilder command = Headroom.command("services", "--json");
    command
        .environment()
        .putAll(Map.of("HEADROOM_CACHE", cache.toString(), "JAVA_OPTS", javaOptions));
    return Headroom.finish(command).succeeded();
  }

  private static List<Path> archives(Path cache) throws IOException {
    try (Stream<Path> files = Files.list(cache)) {
      return files.filter(file -> file.toString().endsWith(".jsa")).toList();
    }
  }
}
