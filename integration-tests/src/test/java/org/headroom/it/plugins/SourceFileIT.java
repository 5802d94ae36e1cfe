package org.headroom.it.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Java source files in a watched folder: what compiles, and what each mistake is told. */
class SourceFileIT {
  @RegisterExtension
  static final Container FELIX = new Container("learning", "study", "hot-swap", "sdk");

  private static final String FLAT =
      """
      import org.headroom.api.service.*;

      @Provides(name = "flat")
      public class Flat implements Policy.Factory {
        public Policy create(Context context) {
          return now -> now.aim(link -> 11);
        }
      }
      """;

  @TempDir private Path temp;
  private Folder folder;

  @BeforeEach
  void watch() {
    folder = new Folder(FELIX, temp.resolve("plugins"));
  }

  @AfterEach
  void unload() {
    folder.close();
  }

  @Test
  void anEditTakesOverAndAMistakeLeavesTheLastGoodVersionRunning() throws IOException {
    assertThat(folder.drop("Flat.java", FLAT.getBytes(UTF_8)))
        .isEqualTo("loaded Flat.java (source.policy.flat 1.0.0): policy/flat");
    try (RunningNetwork network = FELIX.driver().startNetwork()) {
      network.use("policy", "flat");
      Folder.until(() -> network.aim() == 11);
      assertThat(folder.drop("Flat.java", FLAT.replace("11)", "22").getBytes(UTF_8)))
          .startsWith("Flat.java:6: error: ")
          .endsWith("keeps running");
      assertThat(folder.list()).containsExactly("Flat.java OUTDATED");
      network.awaitRounds(2);
      assertThat(network.aim()).isEqualTo(11);
      folder.drop("Flat.java", FLAT.replace("11", "22").getBytes(UTF_8));
      Folder.until(() -> network.aim() == 22);
      assertThat(network.faultsAndFallbacks()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "policy",
        "prior",
        "inference",
        "solver",
        "congestion",
        "consensus",
        "simulator",
        "interpreter",
        "mapper"
      })
  void theExampleOfEachKindRuns(String kind) throws IOException {
    JsonNode made =
        FELIX
            .run("plugin", "new", "my", "--kind", kind, "--one-file", "--out", temp, "--json")
            .json();
    Path source = Path.of(made.path("source").asText());
    assertThat(source).content().doesNotContain("package", "@Component", "@Designate");
    folder.install("My.java", Files.readAllBytes(source));
    JsonNode listed = listed(kind, "my");
    assertThat(listed.path("summary").asText()).endsWith(".");
    assertThat(listed.at("/settings/0/min").isNumber()).isTrue();
    SmallStudy study = new SmallStudy(kind, "my");
    study.requireLearning(FELIX.run(study.command()));
  }

  @Test
  void aFileMayHaveAPackageHelpersLibrariesAndSettings() {
    String source =
        """
        package my.lab;
        import org.apache.commons.math3.special.Gamma;
        import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
        import org.headroom.api.service.*;
        /** Aims at <b>n!</b> & "more". */
        @Provides(name = "rich", rank = -3, partitioned = true)
        public class Rich extends Base {
          enum Mode { PLAIN, TWICE_OVER }
          @interface Config {
            /** The number to take the factorial of. */
            int n() default 3;
            Mode mode() default Mode.TWICE_OVER;
            String note() default "a, b";
          }
          public Policy create(Context context) {
            Config config = context.settings(Config.class);
            double aim = Helper.factorial(config.n()) * (config.mode() == Mode.PLAIN ? 1 : 2);
            return now -> now.aim(link -> aim);
          }
        }
        abstract class Base implements Policy.Factory {}
        class Helper {
          static double factorial(int n) {
            new javax.xml.namespace.QName("a JDK package that has to be imported");
            return Math.rint(DoubleArrayList.newListWith(Gamma.gamma(n + 1)).sum());
          }
        }
        """;
    folder.install("any name.JAVA", source.getBytes(UTF_8));
    JsonNode listed = listed("policy", "rich");
    assertThat(listed.path("summary").asText()).isEqualTo("Aims at <b>n!</b> & \"more\".");
    assertThat(listed.path("partitioned").asBoolean()).isTrue();
    assertThat(listed.path("settings").findValuesAsText("default"))
        .containsExactly("3", "twice-over", "a, b");
    assertThat(listed.at("/settings/0/description").asText()).startsWith("The number to take");
    try (RunningNetwork network = FELIX.driver().startNetwork()) {
      network.use("policy", "rich");
      Folder.until(() -> network.aim() == 12);
      network.use("policy", "rich:n=4,mode=plain");
      Folder.until(() -> network.aim() == 24);
    }
  }

  @Test
  void aClassMayDesignateOneOfSeveralAnnotationTypes() {
    String types = "@interface Config { int unused(); } @interface Own { int n() default 3; }";
    String source =
        FLAT.replace("public Policy", types + " public Policy")
            .replace(
                "@Provides",
                "@org.osgi.service.metatype.annotations.Designate(ocd = Flat.Own.class) @Provides");

    folder.install("Flat.java", source.getBytes(UTF_8));

    assertThat(listed("policy", "flat").path("settings").findValuesAsText("name"))
        .containsExactly("n");
  }

  @Test
  void everyEncodingAndLineEndingGivesTheSameBundle() {
    String text = FLAT.replace("@Provides", "/** Größe. */ @Provides");
    folder.install("Flat.java", text.getBytes(UTF_8));
    assertThat(listed("policy", "flat").path("summary").asText()).isEqualTo("Größe.");
    long serial = FELIX.driver().serial("policy", "flat");
    for (String charset : List.of("UTF-16", "UTF-16LE", "ISO-8859-1")) {
      folder.install("Flat.java", text.replace("\n", "\r\n").getBytes(Charset.forName(charset)));
    }
    folder.install("Flat.java", ("\ufeff" + text).getBytes(UTF_8));
    assertThat(FELIX.driver().serial("policy", "flat")).as("never replaced").isEqualTo(serial);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          now.aim                  | now.aims                  | :6: error: cannot find symbol (symbol: method aims
          import org.headroom      | import org.ejml           | other libraries need a project
          @Provides(name = "flat") | /* nothing */             | :4: error: Flat has no name; put @Provides
          implements Policy.Factory| /* nothing */             | :4: error: Flat has @Provides, but implements no factory
          public class             | class                     | :4: error: Flat cannot be created; make it a public class
          "flat"                   | "a:b"                     | :4: error: 'a:b' cannot name a service
          public Policy            | @interface C { float f(); } public Policy | :5: error: the setting f is a float
          public Policy            | @org.osgi.service.component.annotations.Deactivate void end() {} public Policy | :5: error: this @Deactivate has no effect
          public Policy            | static int n = Integer.parseInt("many"); public Policy | does not start
          """)
  void aMistakeIsExplainedAndNothingIsStored(String right, String wrong, String message) {
    byte[] source = FLAT.replaceFirst(Pattern.quote(right), wrong).getBytes(UTF_8);
    assertThatThrownBy(() -> folder.install("Flat.java", source))
        .hasMessageStartingWith("Flat.java")
        .hasMessageContaining(message);
    assertThat(folder.file("")).isEmptyDirectory();
  }

  @Test
  void whatIsNoPluginIsRefused() {
    assertThatThrownBy(() -> folder.install("Empty.java", new byte[0]))
        .hasMessageContaining("has no class with @Provides");
    assertThatThrownBy(() -> folder.install("Huge.java", new byte[(1 << 20) + 1]))
        .hasMessageContaining("larger than 1 MiB");
    assertThatThrownBy(() -> folder.install("Jar.java", Jars.aimingAt(1)))
        .hasMessageContaining("cannot be read as Java source");
  }

  @Test
  void aFileThatTheCommandLineNamesIsFollowedWhileAFolderIs() throws IOException {
    Path file = Files.writeString(temp.resolve("Flat.java"), FLAT);
    FELIX.run("services", "--plugins", file).succeeded();
    try (RunningNetwork network = FELIX.driver().startNetwork()) {
      network.use("policy", "flat");
      Files.writeString(file, FLAT.replace("11", "22"));
      Folder.until(() -> network.aim() == 22);
      assertThat(folder.list()).containsExactly(file + " ACTIVE");
      assertThat(folder.remove("flat")).as("it is not the folder's to remove").isZero();
    } finally {
      Files.delete(file);
      Folder.until(() -> folder.list().isEmpty());
    }
  }

  @Test
  void aSourceFileIsNeverDeleted() {
    folder.install("Flat.java", FLAT.getBytes(UTF_8));
    folder.install("Copy.java", FLAT.replace("11", "22").getBytes(UTF_8));
    assertThat(folder.remove("flat")).isOne();
    assertThat(folder.list()).isEmpty();
    assertThat(folder.file("Flat.java.removed")).hasContent(FLAT);
    assertThat(folder.file("Copy.java.removed")).content().contains("22");
  }

  private static JsonNode listed(String kind, String name) {
    Headroom.Result services = FELIX.run("services", "--json");
    return services
        .json()
        .path(kind)
        .valueStream()
        .filter(service -> service.path("name").asText().equals(name))
        .findFirst()
        .orElseThrow();
  }
}
