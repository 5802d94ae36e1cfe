package org.headroom.it.packaging;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import org.awaitility.core.ConditionTimeoutException;
import org.headroom.it.plugins.Jars;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The generated features, in a real Karaf that has no open port and no remote repository. */
class KarafIT {
  private static final String COMPARE =
      "compare --links 6 --flows 30 --hops 2 --runs 1 --steps 100 --policy greedy --json";

  /** A bundle that runs a comparison through the command line's service, and leaves its result. */
  private static final String PROBE =
      """
      package plugins.probe;
      import java.io.*;
      import java.nio.file.*;
      import java.util.spi.ToolProvider;
      import org.osgi.service.component.annotations.*;
      @Component(immediate = true)
      public class Probe {
        @Activate
        public Probe(@Reference(target = "(name=headroom)") ToolProvider tool) {
          new Thread(() -> {
            try {
              String[] words = "%s".split(" ");
              StringWriter out;
              do {
                Thread.sleep(250);
                out = new StringWriter();
              } while (tool.run(new PrintWriter(out), new PrintWriter(System.err), words) != 0);
              Files.move(Files.writeString(Path.of("draft"), out.toString()), Path.of("result.json"));
            } catch (Exception e) {
              e.printStackTrace();
            }
          }).start();
        }
      }
      """
          .formatted(COMPARE);

  @TempDir private Path temp;

  @Test
  void aComparisonGivesTheSameResultInKaraf() throws Exception {
    Archives.unzip(Path.of(System.getProperty("headroom.karaf")), temp);
    Path karaf = temp.resolve(requireNonNull(temp.toFile().list())[0]);
    configure(karaf);
    Path log = karaf.resolve("console.log");
    ProcessBuilder builder =
        new ProcessBuilder("sh", "bin/karaf", "server").directory(karaf.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("EXTRA_JAVA_OPTS", "-XX:TieredStopAtLevel=1");
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Path result = karaf.resolve("result.json");
    Path journal = karaf.resolve("data/log/karaf.log");
    try {
      await()
          .atMost(Duration.ofMinutes(2))
          .until(
              () ->
                  Files.exists(result)
                      || !process.isAlive()
                      || read(journal).contains("Error installing boot"));
    } catch (ConditionTimeoutException e) {
      // The assertion below fails, and shows Karaf's logs.
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly().waitFor();
    }
    assertThat(result).as("%s%n%s", read(log), read(journal)).exists();
    JsonNode inFelix = Headroom.run((Object[]) COMPARE.split(" ")).json();
    assertThat(Headroom.JSON.readTree(result.toFile()).at("/arms/0/final"))
        .isNotEmpty()
        .isEqualTo(inFelix.at("/arms/0/final"));
  }

  private static void configure(Path karaf) throws IOException {
    Path probe = Files.write(karaf.resolve("probe.jar"), Jars.bundle("probe", List.of(PROBE)));
    Path own =
        Files.writeString(
            karaf.resolve("probe.xml"),
            """
            <features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="probe">
              <feature name="probe"><bundle start-level="90">%s</bundle></feature>
            </features>
            """
                .formatted(probe.toUri()));
    Archives.unzip(Archives.built(".kar"), karaf.resolve("kar"));
    // A later line of a properties file overrides an earlier one.
    append(karaf.resolve("etc/custom.properties"), "karaf.shutdown.port=-1");
    append(
        karaf.resolve("etc/org.ops4j.pax.url.mvn.cfg"),
        "org.ops4j.pax.url.mvn.repositories="
            + karaf.resolve("kar/repository").toUri()
            + "@id=local",
        "org.ops4j.pax.url.mvn.localRepository=" + karaf.resolve("local"));
    Files.writeString(
        karaf.resolve("etc/org.apache.karaf.features.cfg"),
        """
        featuresRepositories = mvn:org.apache.karaf.features/framework/4.4.8/xml/features, \\
          mvn:org.headroom/headroom/%s/xml/features, %s
        featuresBoot = framework, headroom-study, headroom-learning, headroom-plugins, headroom-sdk, probe
        """
            .formatted(System.getProperty("headroom.version"), own.toUri()));
  }

  private static void append(Path file, String... lines) throws IOException {
    Files.writeString(file, "\n" + String.join("\n", lines) + "\n", StandardOpenOption.APPEND);
  }

  private static String read(Path file) throws IOException {
    return Files.exists(file) ? Files.readString(file) : "";
  }
}
