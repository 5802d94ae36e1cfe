package org.headroom.it.packaging;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.headroom.it.plugins.RecordingPolicy;
import org.headroom.it.server.Server;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows docs/library.md with the distribution's jar, in a plain Maven project outside the
 * checkout, and holds that project's numbers against those of the distribution's commands.
 */
class LibraryIT {
  private static final String JAR = "library/headroom-library.jar";

  @TempDir private static Path temp;
  private static Path home;
  private static Path project;
  private static String page;
  private static String printed;

  @BeforeAll
  static void buildTheProject() throws IOException {
    Archives.unzip(Archives.built(".zip"), temp);
    home = temp.resolve(Archives.NAME);
    project = temp.resolve("my project");
    page = Files.readString(home.resolve("docs/library.md"));
    write("pom.xml", resource("pom.xml").replace("<!-- Headroom -->", blocks("xml").get(0)));
    write("src/test/java/NumbersTest.java", resource("NumbersTest.java"));
    for (String source : blocks("java")) {
      write("src/test/java/" + source.split("public class ")[1].split(" ")[0] + ".java", source);
    }
    Files.createDirectory(project.resolve("lib"));
    Files.copy(home.resolve(JAR), project.resolve("lib/headroom-library.jar"));
    Files.copy(home.resolve("examples/abilene.yaml"), project.resolve("abilene.yaml"));
    Files.copy(home.resolve("examples/tiny.json"), project.resolve("tiny.json"));
    ProcessBuilder maven = new ProcessBuilder("mvn", "-B", "test").directory(project.toFile());
    maven.environment().putIfAbsent("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    printed = Headroom.finish(maven).succeeded().out();
  }

  @Test
  void theProgramsPrintWhatThePageShowsAndLeaveNoFile() {
    assertThat(printed).contains("Tests run: 4, Failures: 0");
    assertThat(blocks("text"))
        .hasSize(3)
        .allSatisfy(
            shown ->
                assertThat(printed)
                    .containsPattern(
                        Stream.of(shown.split("…"))
                            .map(Pattern::quote)
                            .collect(Collectors.joining(".*"))));
    assertThat(project.toFile().list())
        .containsExactlyInAnyOrder("pom.xml", "src", "lib", "target", "abilene.yaml", "tiny.json");
  }

  @Test
  void aSolveEqualsTheCommands() throws IOException {
    JsonNode solved = Archives.run(home, project, "solve", "abilene.yaml", "--json").json();
    assertThat(numbers(solved.path("rates"))).isNotEmpty().isEqualTo(numbers(result("solve")));
  }

  @Test
  void aComparisonEqualsTheCommandsWhoseFilesHoldWhatWasRecorded() throws IOException {
    Path plugins = Files.createDirectory(temp.resolve("plugins"));
    Files.write(plugins.resolve("recording.jar"), RecordingPolicy.jar());
    String command =
        "compare --conditions last-mile,flaky --links 4 --flows 20 --hops 2 --rounds 12 --score-from 2 --runs 2 --seed 7"
            + " --policy greedy --policy default --policy recording --plugins plugins --no-frontier --out out --json";
    JsonNode compared = Archives.run(home, temp, command.split(" ")).json();
    assertThat(result("compare")).isEqualTo(compared);
    assertThat(
            compared
                .at("/arms/2/recorded")
                .path(RecordingPolicy.ROUND)
                .at("/overRun/mean")
                .asDouble())
        .isEqualTo(-6.5);
    assertThat(Files.readString(temp.resolve("out/links.csv"))).contains(",recorded.policy.aim\n");
    assertThat(Files.readString(temp.resolve("out/report.html")))
        .contains("Recorded numbers", "policy.aim, link by link", "&lt;i&gt;round")
        .doesNotContain("<i>round");
    assertThat(temp.resolve("out/figures/recorded.pdf")).isNotEmptyFile();
  }

  @Test
  void aControllerEqualsTheServers() throws IOException {
    ProcessBuilder serve = Server.command(temp.resolve("data"), "--policy", "thompson");
    serve.command().set(0, home.resolve("bin/headroom").toString());
    try (Server server = new Server(serve.directory(temp.toFile()))) {
      server.call("PUT", "/networks/tiny", Files.readAllBytes(project.resolve("tiny.json"))).ok();
      JsonNode allocation = server.get("/networks/tiny/allocation");
      assertThat(result("control")).hasSize(6);
      for (JsonNode expected : result("control")) {
        assertThat(numbers(allocation.path("rates"))).isEqualTo(numbers(expected));
        ObjectNode round = allocation.deepCopy();
        round.putArray("congested").add(round.path("round").asInt() % 2 == 0 ? "backup" : "mail");
        allocation = server.call("POST", "/networks/tiny/rounds", round).ok();
      }
    }
  }

  /** Its build renames the libraries inside it, and leaves out their unused parts. */
  @Test
  void theJarHoldsOnlyHeadroomsPackagesAndEveryClassThatHeadroomNames() throws Exception {
    Pattern shaded = Pattern.compile("org/headroom/shaded/[\\w/$]+");
    Set<String> used = new TreeSet<>();
    try (ZipFile jar = new ZipFile(home.resolve(JAR).toFile());
        URLClassLoader alone =
            new URLClassLoader(
                new URL[] {home.resolve(JAR).toUri().toURL()},
                ClassLoader.getPlatformClassLoader())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName();
        if (name.endsWith(".class") || name.matches("META-INF/services/.+")) {
          assertThat(name).matches("org/headroom/.*|META-INF/services/org\\.headroom\\..*");
        }
        if (name.endsWith(".class") && !name.startsWith("org/headroom/shaded/")) {
          String content = new String(jar.getInputStream(entry).readAllBytes(), ISO_8859_1);
          shaded.matcher(content).results().forEach(found -> used.add(found.group()));
        }
      }
      assertThat(used).hasSizeGreaterThan(20);
      for (String name : used) {
        assertThat(Class.forName(name.replace('/', '.'), true, alone).getClassLoader())
            .isSameAs(alone);
      }
    }
  }

  private static JsonNode result(String name) throws IOException {
    return Headroom.JSON.readTree(project.resolve("target/" + name + ".json").toFile());
  }

  private static List<Double> numbers(JsonNode container) {
    List<Double> numbers = new ArrayList<>();
    container.forEach(number -> numbers.add(number.asDouble()));
    return numbers;
  }

  private static List<String> blocks(String language) {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(page)
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private static String resource(String name) throws IOException {
    return Files.readString(
        Headroom.ROOT.resolve("integration-tests/src/test/resources/library/" + name + ".txt"));
  }

  private static void write(String name, String content) throws IOException {
    Files.createDirectories(project.resolve(name).getParent());
    Files.writeString(project.resolve(name), content);
  }
}
