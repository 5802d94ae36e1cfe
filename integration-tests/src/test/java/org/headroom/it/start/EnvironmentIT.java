package org.headroom.it.start;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.stream.Stream;
import org.headroom.it.server.Server;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The start script, with other people's JDKs, options and locales. */
class EnvironmentIT {
  private static final Path NETWORK = Headroom.HOME.resolve("examples/tiny.json");

  @TempDir private Path temp;

  @ParameterizedTest
  @CsvSource({
    "_JAVA_OPTIONS, -XX:+UseSerialGC",
    "JDK_JAVA_OPTIONS, @options",
    "JAVA_TOOL_OPTIONS, -XX:VMOptionsFile=options"
  })
  void theUsersCollectorIsUsed(String variable, String value) throws IOException {
    Files.writeString(temp.resolve("options"), "-XX:+UseSerialGC");

    solve(
        Headroom.withJavaOptions(
            "-Xlog:gc:file=gc.log", Headroom.command("solve", NETWORK, "--json")),
        Map.of(variable, value));

    assertThat(temp.resolve("gc.log")).content().contains("Using Serial");
  }

  /** A locale that is not installed counts as C. The shell spells the name, as this JVM may not. */
  @ParameterizedTest
  @ValueSource(strings = {"C", "xx_XX.UTF-8"})
  void namesBeyondAsciiWorkInAnAsciiLocale(String locale) {
    String script =
        """
        name=$(printf 'r\\303\\251seau')
        trap 'cd "$3" && rm -r "$name"' EXIT
        mkdir "$name" && cd "$name" && ln -s "$1" "$name" && cp "$2" "$name.json" &&
          "./$name/bin/headroom" solve "$name.json" --json
        """;
    ProcessBuilder shell =
        new ProcessBuilder(
            "sh",
            "-c",
            script,
            "sh",
            Headroom.HOME.toString(),
            NETWORK.toString(),
            temp.toString());

    solve(shell, Map.of("LC_ALL", locale, "HEADROOM_CACHE", ""));
  }

  @Tag("long")
  @Test
  void aNewerJdkPrintsNoWarnings() throws IOException {
    List<Path> newer = newerJdks();
    assumeFalse(newer.isEmpty(), "no newer JDK is installed beside this one");
    for (Path jdk : newer) {
      ProcessBuilder serve = Server.command(temp.resolve(jdk.getFileName()));
      serve.environment().putAll(Map.of("JAVA_HOME", jdk.toString(), "HEADROOM_CACHE", ""));
      serve.environment().remove("JAVA_OPTS"); // The warnings that count are those a user gets.
      try (Server server = new Server(serve)) {
        server.call("PUT", "/networks/tiny", Files.readString(NETWORK)).ok();
        assertThat(server.log()).as("standard error under %s", jdk).isEmpty();
      }
    }
  }

  private void solve(ProcessBuilder command, Map<String, String> environment) {
    command.environment().putAll(environment);
    Headroom.Result result = Headroom.finish(command.directory(temp.toFile()));
    assertThat(result.json().path("rates")).hasSize(3);
  }

  private static List<Path> newerJdks() throws IOException {
    try (Stream<Path> beside = Files.list(Path.of(System.getProperty("java.home")).getParent())) {
      return beside
          .filter(
              home -> !Files.isSymbolicLink(home) && version(home) > Runtime.version().feature())
          .toList();
    }
  }

  /** From a JDK's {@code release} file; 0 for any other folder. */
  private static int version(Path home) {
    try (Scanner release = new Scanner(home.resolve("release"), UTF_8)) {
      return release
          .findAll("JAVA_VERSION=\"(\\d+)")
          .mapToInt(match -> Integer.parseInt(match.group(1)))
          .findFirst()
          .orElse(0);
    } catch (IOException e) {
      return 0;
    }
  }
}
