package org.headroom.it.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.headroom.it.packaging.Archives;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A generated project builds with plain Maven outside the checkout, and its jar is taken up. */
class ProjectIT {
  static final String QUICK_START = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  @RegisterExtension static final Container FELIX = new Container("learning", "study", "hot-swap");

  /** EJML spreads its packages over several jars, and none of them is a bundle. */
  private static final String LIBRARIES =
      """
      <dependency>
        <groupId>org.ejml</groupId><artifactId>ejml-simple</artifactId><version>0.43.1</version>
      </dependency>
      <dependency>
        <groupId>org.apache.commons</groupId><artifactId>commons-lang3</artifactId>
        <version>3.20.0</version>
      </dependency>
      </dependencies>
      """;

  /** Each plan uses both, and finds them as ServiceLoader would. */
  private static final String USES_LIBRARIES =
      """
      now.aim(link -> {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        org.apache.commons.lang3.Validate.isTrue(loader.getResource("org/ejml/data/Matrix.class") != null);
        double one = org.ejml.simple.SimpleMatrix.identity(3).invert().determinant();
        return one * now.loadAtRisk(link, risk);
      })
      """;

  @TempDir private Path temp;

  @Test
  void aPolicyWithOrdinaryLibrariesBuildsAndLoads() throws IOException {
    buildsAndLoads("policy", "my-policy");
  }

  private void buildsAndLoads(String kind, String name) throws IOException {
    Path project = temp.resolve("a project");
    JsonNode made =
        Headroom.finish(
                Archives.command(
                    Archives.unpacked(),
                    temp,
                    "plugin",
                    "new",
                    name,
                    "--kind",
                    kind,
                    "--out",
                    project.toString(),
                    "--json"))
            .json();
    if (kind.equals("policy")) {
      edit(project.resolve("pom.xml"), "</dependencies>", LIBRARIES);
      edit(
          Path.of(made.path("source").asText()),
          "now.aim(link -> now.loadAtRisk(link, risk))",
          USES_LIBRARIES);
    }
    ProcessBuilder maven = new ProcessBuilder("mvn", "-B", "package").directory(project.toFile());
    maven.environment().putIfAbsent("MAVEN_OPTS", QUICK_START);
    String build = Headroom.finish(maven).succeeded().out();
    assertThat(build)
        .containsPattern("Tests run: [1-9]")
        .doesNotContain("[WARNING] Some problems", "[WARNING] Bundle");
    assertThat(build.contains("greedy / default: utility lost"))
        .as("compares")
        .isEqualTo(kind.equals("policy"));

    try (Folder folder = new Folder(FELIX, temp.resolve("plugins"));
        RunningNetwork network = FELIX.driver().startNetwork()) {
      byte[] jar = Files.readAllBytes(Path.of(made.path("jar").asText()));
      assertThat(folder.drop("new.jar", jar)).endsWith(kind + "/" + name);
      network.use(kind, name);
      network.awaitRounds(3);
      assertThat(network.status(kind).bundle()).contains(name);
      assertThat(network.faultsAndFallbacks()).isEmpty();
    }

    Files.writeString(project.resolve("target/broken.jar"), "not a jar");
    SmallStudy study = new SmallStudy(kind, name);
    Headroom.Result compared = Headroom.run(study.command("--plugins", project.resolve("target")));
    study.requireLearning(compared);
    assertThat(compared.err()).contains("broken.jar is incomplete, damaged or no jar");
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "prior, class",
    "solver, 2fast",
    "congestion, config",
    "inference, inference",
    "consensus, A.b_c",
    "simulator, 7",
    "interpreter, reader",
    "mapper, map"
  })
  void theOtherKindsBuildAndLoad(String kind, String name) throws IOException {
    buildsAndLoads(kind, name);
  }

  private static void edit(Path file, String old, String replacement) throws IOException {
    assertThat(file).content().containsOnlyOnce(old);
    Files.writeString(file, Files.readString(file).replace(old, replacement));
  }
}
