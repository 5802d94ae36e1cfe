package org.headroom.it.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Whatever lands in the folder, the plugin that works goes on running. */
class FolderIT {
  @RegisterExtension static final Container FELIX = new Container("learning", "study", "hot-swap");

  private static final byte[] FIRST = Jars.aimingAt(11);
  private static final byte[] SECOND = Jars.aimingAt(22);

  private Folder folder;
  private RunningNetwork network;

  @BeforeEach
  void runTheFirstVersion(@TempDir Path temp) throws IOException {
    Path path = Files.createDirectory(temp.resolve("my plugins, ${1}"));
    Files.write(path.resolve("probe.jar"), FIRST);
    folder = new Folder(FELIX, path);
    network = FELIX.driver().startNetwork();
    network.use("policy", "probe");
    awaitAim(11);
  }

  @AfterEach
  void nothingFailedOrFellBack() {
    try (Folder watched = folder;
        RunningNetwork running = network) {
      assertThat(running.faultsAndFallbacks()).as("after %s", watched.log).isEmpty();
    }
    assertThat(FELIX.context().getBundles())
        .noneMatch(bundle -> bundle.getLocation().startsWith("plugin:"));
  }

  @Test
  void aJarThatIsHalfCopiedLoadsOnceItIsWhole() throws IOException {
    for (int length : new int[] {0, SECOND.length / 2, SECOND.length - 1}) {
      requireRefused(Arrays.copyOf(SECOND, length), "incomplete");
      folder.drop("probe.jar", FIRST);
    }
    assertThat(folder.drop("probe.jar", SECOND))
        .isEqualTo("loaded probe.jar (probe 1.0.0): policy/probe");
    awaitAim(22);
  }

  @Test
  void aJarThatCannotResolveGetsOneLine() throws IOException {
    requireRefused(
        Jars.aimingAt(22, "Import-Package: org.headroom.api.service;version='[2,3)'"),
        "probe.jar needs package org.headroom.api.service version [2.0.0,3.0.0), but version 1.");
    requireRefused(
        Jars.aimingAt(22, "Import-Package: com.example;version=1.5, *"),
        "needs package com.example version 1.5.0 or later, but no version is offered");
    requireRefused(
        Jars.aimingAt(
            22,
            "-noee: true",
            "Require-Capability: osgi.ee;filter:='(&(osgi.ee=JavaSE)(version=99))'"),
        "needs Java 99");
  }

  @Test
  void aComponentThatCannotActivateIsReported() throws IOException {
    requireRefused(
        broken("@Activate void start() { throw new IllegalStateException(\"no licence\"); }"),
        "threw java.lang.IllegalStateException: no licence");
    requireRefused(broken("static int size = Integer.parseInt(\"many\");"), "does not start");
    requireRefused(broken("@Reference java.sql.Driver database;"), "its reference 'database'");
  }

  @Test
  @Tag("long")
  void aComponentThatHangsDoesNotStopTheFolder() throws IOException {
    requireRefused(
        broken("@Activate void start() throws Exception { Thread.sleep(999_999); }"),
        "does not start within 10 s");
    folder.drop("probe.jar", SECOND);
    awaitAim(22);
  }

  @Test
  void aBuiltInServiceMayHaveAStandInButTheRegistryMayNot() throws IOException {
    assertThat(folder.drop("greedy.jar", builtIn("policy-greedy"))).endsWith("policy/greedy");
    assertThat(folder.drop("registry.jar", builtIn("registry")))
        .contains("the container has already");
  }

  @Test
  void aPrivateCopyOfTheApiIsRefused() throws IOException {
    requireRefused(
        Jars.aimingAt(22, "-privatepackage: plugins.*, org.headroom.api.*", "Import-Package: !*"),
        "own copy of the API");
  }

  @Test
  void ofTwoJarsWithOneNameTheHigherVersionRunsAndThenTheNewer() throws IOException {
    assertThat(folder.drop("old.jar", Jars.aimingAt(9, "Bundle-Version: 0.9")))
        .contains("probe.jar is also probe and has a higher version");
    folder.drop("copy.jar", SECOND);
    awaitAim(22);
    assertThat(folder.list())
        .containsExactly("copy.jar ACTIVE", "old.jar SHADOWED", "probe.jar SHADOWED");
    Files.delete(folder.file("copy.jar"));
    awaitAim(11);
  }

  @Test
  void deletingAndCopyingAgainIsAnUpdate() throws IOException {
    Files.delete(folder.file("probe.jar"));
    folder.drop("probe-2.jar", SECOND);
    awaitAim(22);
  }

  @Test
  void aJarThatIsReplacedByOneOfTheSameSizeAndTimeIsReloaded() throws IOException {
    int size = Math.max(FIRST.length, SECOND.length);
    Path file = folder.file("probe.jar");
    FileTime time = FileTime.from(Instant.parse("2020-02-02T00:00:00Z"));

    Files.setLastModifiedTime(Files.write(file, Arrays.copyOf(SECOND, size)), time);
    awaitAim(22);

    Files.setLastModifiedTime(Files.write(file, Arrays.copyOf(FIRST, size)), time);
    awaitAim(11);

    Path draft = Files.write(folder.file(".draft"), Arrays.copyOf(SECOND, size));
    Files.move(Files.setLastModifiedTime(draft, time), file, StandardCopyOption.ATOMIC_MOVE);
    awaitAim(22);
  }

  @Test
  void aRefusedInstallChangesNothing() throws IOException {
    byte[] unresolvable = Jars.aimingAt(22, "Import-Package: com.example, *");
    assertThatThrownBy(() -> folder.install("probe.jar", unresolvable))
        .matches(error -> error.getClass().getName().equals("org.headroom.api.BadInputException"))
        .hasMessageStartingWith("probe.jar needs package com.example");
    for (String name : List.of("../up.jar", "a/b.jar", "probe.txt", ".jar", "a\n.jar")) {
      assertThatThrownBy(() -> folder.install(name, SECOND))
          .hasMessageContaining("plain file name");
    }
    assertThat(folder.file("").toFile().list()).containsExactly("probe.jar");
    assertThat(folder.file("probe.jar")).hasBinaryContent(FIRST);
    assertThat(folder.list()).containsExactly("probe.jar ACTIVE");
  }

  @Test
  void anInstallReplacesEvenAHigherVersion() {
    folder.install("older.jar", Jars.aimingAt(9, "Bundle-Version: 0.9"));
    awaitAim(9);
    assertThat(folder.file("").toFile().list()).containsExactly("older.jar");
  }

  @Test
  void aPluginWaitsForItsLibraryAndFollowsItsUpdates() throws IOException {
    String user = Jars.probe("return now.aim(link -> plugins.library.Library.aim());", "");
    byte[] importer =
        Jars.bundle("probe", List.of(user, library(0)), "-privatepackage: plugins.probe");
    requireRefused(importer, "needs package plugins.library");
    for (int aim : new int[] {33, 44}) {
      folder.drop(
          "library.jar",
          Jars.bundle("library", List.of(library(aim)), "Export-Package: plugins.library"));
      awaitAim(aim);
    }
  }

  private static byte[] builtIn(String name) throws IOException {
    return Files.readAllBytes(Jars.builtIn(name));
  }

  private static String library(int aim) {
    return "package plugins.library; public class Library { public static int aim() { return %d; } }"
        .formatted(aim);
  }

  private static byte[] broken(String member) {
    return Jars.bundle("probe", List.of(Jars.probe("return now.aim(link -> 22);", member)));
  }

  private void requireRefused(byte[] jar, String reason) throws IOException {
    long offered = serial();
    assertThat(folder.drop("probe.jar", jar))
        .contains(reason)
        .endsWith("keeps running")
        .hasLineCount(1);
    assertThat(folder.list()).containsExactly("probe.jar OUTDATED");
    assertThat(serial()).as("the service was never replaced").isEqualTo(offered);
    network.awaitRounds(2);
    assertThat(network.aim()).isEqualTo(11);
  }

  private static long serial() {
    return FELIX.driver().serial("policy", "probe");
  }

  private void awaitAim(double capacity) {
    Folder.until(() -> network.aim() == capacity);
  }
}
