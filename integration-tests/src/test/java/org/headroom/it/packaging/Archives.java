package org.headroom.it.packaging;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.it.support.Headroom;
import org.jspecify.annotations.Nullable;

/** Unpacks and runs distributions as a user would. */
public final class Archives {
  static final String NAME = "headroom-" + System.getProperty("headroom.version");

  private static @Nullable Path unpacked;

  private Archives() {}

  /**
   * The distribution, unpacked outside the checkout once for all tests of this JVM. Under -Dquick,
   * which makes no archive, it is the folder that the archive is made from.
   */
  public static synchronized Path unpacked() throws IOException {
    if (System.getProperty("quick") != null) {
      return Headroom.HOME;
    }
    if (unpacked == null) {
      Path place = Files.createTempDirectory("headroom-unpacked-");
      unzip(built(".zip"), place);
      try (Stream<Path> files = Files.walk(place)) {
        files.forEach(file -> file.toFile().deleteOnExit());
      }
      unpacked = place.resolve(NAME);
    }
    return unpacked;
  }

  /** The build's archive; -Dquick makes none. */
  static Path built(String extension) {
    Path archive = Headroom.ROOT.resolve("runtime/target/" + NAME + extension);
    assumeTrue(
        System.getProperty("quick") == null || Files.exists(archive), "-Dquick builds no archive");
    return archive;
  }

  /** Unpacks a zip file with the modes that it records. */
  static void unzip(Path zip, Path into) throws IOException {
    try (FileSystem files =
            FileSystems.newFileSystem(zip, Map.of("enablePosixFileAttributes", true));
        Stream<Path> entries = Files.walk(files.getPath("/"))) {
      for (Path entry : entries.filter(Files::isRegularFile).toList()) {
        Path file = into.resolve(entry.toString().substring(1));
        Files.createDirectories(file.getParent());
        Files.copy(entry, file);
        Files.setPosixFilePermissions(file, Files.getPosixFilePermissions(entry));
      }
    }
  }

  /** Runs an installation from another folder, with an environment that names only the JDK. */
  static Headroom.Result run(Path home, Path folder, String... arguments) {
    ProcessBuilder builder = command(home, folder, arguments);
    builder.environment().clear();
    builder.environment().put("PATH", "/usr/bin:/bin");
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return Headroom.finish(builder);
  }

  /** A command of an installation, ready to start in a folder, with this JVM's environment. */
  public static ProcessBuilder command(Path home, Path folder, String... arguments) {
    ProcessBuilder builder = new ProcessBuilder(home.resolve("bin/headroom").toString());
    builder.command().addAll(List.of(arguments));
    return builder.directory(folder.toFile());
  }
}
