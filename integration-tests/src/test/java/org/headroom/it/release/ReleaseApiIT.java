package org.headroom.it.release;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Builder;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import aQute.bnd.service.diff.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Compares the exported packages with those of each release's jars, by bnd's baselining. An
 * incompatible change always fails; an addition fails until its package's version is raised.
 */
class ReleaseApiIT {
  private static final String BEFORE = "int plan();";

  @TempDir private Path temp;

  @ParameterizedTest
  @CsvSource({
    "1.0.0, bundles/api",
    "1.0.0, bundles/testkit",
    "1.0.0, bundles/client",
    "1.1.0, bundles/api",
    "1.1.0, bundles/testkit",
    "1.1.0, bundles/client",
    "1.1.0, runtime/library"
  })
  void keepsTheApiOfTheRelease(String release, Path module) throws Exception {
    String artifact = "headroom-" + module.getFileName();
    Path released =
        Release.FILES.resolveSibling("release-%s/api/%s.jar".formatted(release, artifact));
    String built = "target/%s-%s.jar".formatted(artifact, System.getProperty("headroom.version"));

    assertThat(breaks(released, Headroom.ROOT.resolve(module).resolve(built))).isEmpty();
  }

  @Test
  void anAdditionPassesOnceTheVersionIsRaised() throws Exception {
    assertThat(compare(BEFORE, "1.0.0")).isEmpty();
    String added = BEFORE + " default int more() { return 1; }";
    assertThat(compare(added, "1.0.0"))
        .containsExactly("api has changed; raise its @Version to 1.1.0");
    assertThat(compare(added, "1.1.0")).isEmpty();
  }

  @Test
  void aBreakFailsWhateverTheVersion() throws Exception {
    assertThat(compare("", "2.0.0")).containsExactly("api.Policy plan(): method removed");
    assertThat(compare(BEFORE + " int more();", "2.0.0"))
        .containsExactly("api.Policy more(): method added");
  }

  @Test
  void aPackageThatIsNoLongerExportedFails() throws Exception {
    assertThat(breaks(api(BEFORE, "1.0.0"), bundle(BEFORE, "Private-Package", "api")))
        .containsExactly("api: package removed");
  }

  private List<String> compare(String members, String version) throws Exception {
    return breaks(api(BEFORE, "1.0.0"), api(members, version));
  }

  private Path api(String members, String version) throws Exception {
    return bundle(members, "Export-Package", "api;version=" + version);
  }

  private Path bundle(String members, String header, String value) throws Exception {
    Path folder = Files.createTempDirectory(temp, null);
    Path source =
        Files.writeString(
            folder.resolve("Policy.java"),
            "package api; public interface Policy {" + members + "}");
    ToolProvider.findFirst("javac")
        .orElseThrow()
        .run(System.out, System.err, "-d", folder.toString(), source.toString());
    try (Builder bnd = new Builder()) {
      bnd.addClasspath(folder.toFile());
      bnd.setProperty(header, value);
      bnd.build().write(folder.resolve("api.jar").toFile());
    }
    return folder.resolve("api.jar");
  }

  private static List<String> breaks(Path older, Path newer) throws Exception {
    List<String> breaks = new ArrayList<>();
    try (Processor reporter = new Processor();
        Jar before = new Jar(older.toFile());
        Jar after = new Jar(newer.toFile())) {
      assertThat(before.getManifest().getMainAttributes().getValue("Export-Package")).isNotEmpty();
      for (Baseline.Info exported :
          new Baseline(reporter, new DiffPluginImpl()).baseline(after, before, null)) {
        if (isBreak(exported.packageDiff)) {
          causes(exported.packageDiff, "").forEach(breaks::add);
        } else if (exported.mismatch) {
          breaks.add(
              exported.packageName
                  + " has changed; raise its @Version to "
                  + exported.suggestedVersion);
        }
      }
    }
    return breaks;
  }

  private static boolean isBreak(Diff diff) {
    return diff.getDelta() == Delta.MAJOR || diff.getDelta() == Delta.REMOVED;
  }

  /** The innermost changes that make a difference incompatible. */
  private static Stream<String> causes(Diff diff, String place) {
    String name = place + diff.getName();
    if (diff.getDelta() != Delta.MAJOR) {
      return Stream.of(
          name + ": " + (diff.getType() + " " + diff.getDelta()).toLowerCase(Locale.ROOT));
    }
    List<Diff> changes =
        diff.getChildren().stream()
            .filter(child -> child.getType() != Type.VERSION)
            .filter(child -> isBreak(child) || child.getDelta() == Delta.ADDED)
            .collect(Collectors.toList());
    String inner = diff.getType() == Type.PACKAGE ? "" : name + " ";
    return changes.isEmpty()
        ? Stream.of(name + ": changed incompatibly")
        : changes.stream().flatMap(child -> causes(child, inner));
  }
}
