package org.headroom.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import aQute.bnd.service.diff.Type;
import aQute.lib.io.IO;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Builds an earlier commit and compares its exported packages with today's. An incompatible change
 * always fails; an addition fails until its package's version is raised.
 */
public final class ApiCheck {
  private ApiCheck() {}

  /** Takes the checkout, the commit, a scratch folder, and each module to compare. */
  public static void main(String[] args) throws Exception {
    Path root = Path.of(args[0]).toRealPath();
    Path old = Path.of(args[2]);
    String commit = commit(root, args[1]);
    IO.deleteWithException(old);
    run(root, "git", "clone", "--quiet", "--shared", "--no-checkout", ".", old.toString());
    run(old, "git", "checkout", "--quiet", commit);
    // A module that is newer than the commit has promised nothing yet.
    List<String> modules =
        Stream.of(args)
            .skip(3)
            .filter(module -> Files.exists(old.resolve(module).resolve("pom.xml")))
            .toList();
    String maven =
        Path.of(System.getProperty("maven.home"), "bin", IO.isWindows() ? "mvn.cmd" : "mvn")
            .toString();
    run(old, maven, "-B", "-q", "-Dquick", "-pl", String.join(",", modules), "-am", "package");
    List<String> breaks = new ArrayList<>();
    for (String module : modules) {
      breaks.addAll(compare(jar(old.resolve(module)), jar(root.resolve(module))));
    }
    if (!breaks.isEmpty()) {
      throw new IllegalStateException(
          "the API breaks that of " + args[1] + ":\n" + String.join("\n", breaks));
    }
    System.out.println("The API of " + modules + " is compatible with that of " + commit + ".");
  }

  static String commit(Path root, String name) throws IOException, InterruptedException {
    try {
      return run(root, "git", "rev-parse", "--verify", "--end-of-options", name + "^{commit}");
    } catch (IOException e) {
      throw new IOException(
          "cannot compare the API with %s, which is no commit of the clone %s; in a shallow clone,"
                  .formatted(name, root)
              + " run 'git fetch --unshallow'",
          e);
    }
  }

  static List<String> compare(Path older, Path newer) throws Exception {
    List<String> breaks = new ArrayList<>();
    try (Processor reporter = new Processor();
        Jar before = new Jar(older.toFile());
        Jar after = new Jar(newer.toFile())) {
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

  /** The jar that was built last, since one of an earlier version may lie beside it. */
  private static Path jar(Path module) throws IOException {
    try (Stream<Path> files = Files.list(module.resolve("target"))) {
      return files
          .filter(file -> file.toString().endsWith(".jar"))
          .max(Comparator.comparingLong(file -> file.toFile().lastModified()))
          .orElseThrow(() -> new IOException(module + " has no jar to compare"));
    }
  }

  private static String run(Path folder, String... command)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed: " + output);
    }
    return output;
  }
}
