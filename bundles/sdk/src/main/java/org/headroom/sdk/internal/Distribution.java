package org.headroom.sdk.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.Writer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.common.Folders;
import org.headroom.launcher.features.Installation;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;

/** A custom distribution, while it is put together in a scratch folder. */
final class Distribution implements AutoCloseable {
  private static final List<String> SHARED =
      List.of("bin", "lib", "etc", "examples", "experiments", "docs", "LICENSE");

  /**
   * The feature with the user's bundles. It starts last, so they can stand in for built-in ones.
   */
  private static final String USER = "user";

  private static final String LAUNCHER = "org.headroom.launcher.Main";

  private final Path home;
  private final Path scratch;
  private final Path draft;

  /** The coordinates of the user's bundles, by symbolic name. */
  private final Map<String, String> added = new LinkedHashMap<>();

  private final Set<String> symbolicNames = new HashSet<>();
  private final Properties defaults = new Properties();

  Distribution(Path home) throws IOException {
    this.home = home;
    scratch = Files.createTempDirectory("headroom-package-");
    draft = scratch.resolve("headroom");
    for (String name : SHARED) {
      if (Files.exists(home.resolve(name))) {
        copyTree(home.resolve(name), draft.resolve(name));
      }
    }
  }

  void addFeature(String name, List<String> bundles) throws IOException {
    if (!name.equals(USER)) {
      copyTree(
          home.resolve("features/" + name + ".json"), draft.resolve("features/" + name + ".json"));
    }
    if (name.equals("sdk") && Files.exists(home.resolve("library"))) {
      // New projects get their library, sources and Javadoc from there.
      copyTree(home.resolve("library"), draft.resolve("library"));
    }
    for (String bundle : bundles) {
      Path jar = home.resolve(Installation.path(bundle));
      if (name.equals(USER)) {
        addBundle(jar.toString(), Files.readAllBytes(jar));
      } else if (symbolicNames.add(symbolicName(headers(jar)))) {
        copyTree(jar, draft.resolve(Installation.path(bundle)));
      }
    }
  }

  /** Adds one of the user's bundles, in place of any that an earlier packaging added. */
  void addBundle(String file, byte[] content) throws IOException {
    Path jar = Files.write(scratch.resolve("bundle.jar"), content);
    Attributes headers = headers(jar);
    String name = symbolicName(headers);
    Version version = Version.parseVersion(headers.getValue(Constants.BUNDLE_VERSION));
    String coordinates = "plugins:" + name.replaceAll("[^\\w.-]", "_") + ":" + version;
    String earlier = added.put(name, coordinates);
    if (earlier != null) {
      Files.delete(draft.resolve(Installation.path(earlier)));
    } else if (!symbolicNames.add(name)) {
      throw new BadInputException(
          "%s is %s, which a feature brings already; rename it or leave it out"
              .formatted(file, name));
    }
    copyTree(jar, draft.resolve(Installation.path(coordinates)));
    Files.writeString(draft.resolve("features/" + USER + ".json"), userFeature());
  }

  /**
   * Checks {@code KIND=NAME:key=value,...} against the service, and adds its settings to those
   * given before. {@code --use} also makes it the default.
   */
  void configure(String option, String text, ServiceCatalog catalog) {
    try {
      String[] sides = text.split("=", 2);
      if (sides.length < 2 || sides[0].contains(":")) {
        throw new BadInputException("write KIND=NAME or KIND=NAME:key=value, as in policy=greedy");
      }
      ServiceKind kind = ServiceKind.parse(sides[0]);
      ConfiguredService service = catalog.select(kind, ServiceChoice.parse(sides[1]));
      if (!symbolicNames.contains(service.descriptor().bundle())) {
        throw new BadInputException(
            "it comes from %s, which no chosen feature holds; add that feature"
                .formatted(service.descriptor().bundle()));
      }
      String name = service.choice().name();
      String key = "headroom." + kind + "." + name;
      ServiceChoice merged =
          ServiceChoice.parse(name + ":" + defaults.getProperty(key, ""))
              .with(service.choice().settings());
      if (!merged.settings().isEmpty()) {
        defaults.setProperty(key, merged.toString().substring(name.length() + 1));
      }
      if (option.equals("--use")) {
        defaults.setProperty("headroom." + kind, name);
      }
    } catch (BadInputException e) {
      throw e.at(option + " " + text);
    }
  }

  /** Adds what was configured to the properties file, which keeps whatever else it says. */
  void storeDefaults() throws IOException {
    Path file = draft.resolve("etc/headroom.properties");
    Properties all = new Properties();
    if (Files.exists(file)) {
      all.load(new StringReader(Files.readString(file)));
    }
    all.putAll(defaults);
    Files.createDirectories(file.getParent());
    try (Writer writer = Files.newBufferedWriter(file)) {
      all.store(
          writer,
          "headroom.KIND names the default service; headroom.KIND.NAME holds its settings.");
    }
  }

  /** Starts all of it once, since only the resolver knows whether the bundles fit together. */
  void requireToStart() throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = draft.resolve("lib") + File.separator + "*";
    Process process =
        new ProcessBuilder(java, "-Dheadroom.home=" + draft, "-cp", classPath, LAUNCHER, "--help")
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    String errors = new String(process.getErrorStream().readAllBytes(), UTF_8).strip();
    if (process.waitFor() != 0) {
      throw new BadInputException(
          "the distribution would not start (%s); add what it lacks with --feature or --bundle"
              .formatted(errors));
    }
  }

  /** Writes a zip archive if the name ends in .zip, and else a folder. */
  void publish(Path out) throws IOException {
    String name = String.valueOf(out.getFileName());
    if (!name.toLowerCase(Locale.ROOT).endsWith(".zip")) {
      copyTree(draft, out);
      return;
    }
    Path archive = scratch.resolve("archive.zip");
    try (FileSystem zip =
        FileSystems.newFileSystem(
            archive, Map.of("create", true, "enablePosixFileAttributes", true))) {
      String folder = name.length() > 4 ? name.substring(0, name.length() - 4) : "headroom";
      copyTree(draft, zip.getPath(folder));
    }
    Files.createDirectories(out.toAbsolutePath().getParent());
    Files.copy(archive, out);
  }

  @Override
  public void close() throws IOException {
    Folders.delete(scratch);
  }

  /** The file of the user's feature, which every command starts. */
  private String userFeature() {
    List<String> bundles = added.values().stream().map("    {\"id\": \"%s\"}"::formatted).toList();
    return """
        {
          "feature-resource-version": "1.0",
          "id": "org.headroom:user:osgifeature:1.0.0",
          "description": "The bundles that were added to this distribution",
          "bundles": [
        %s
          ],
          "extensions": {
            "headroom": {
              "type": "json",
              "kind": "optional",
              "json": {"requires": ["plugins"], "commands": ["*"]}
            }
          }
        }
        """
        .formatted(String.join(",\n", bundles));
  }

  private static Attributes headers(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      return file.getManifest().getMainAttributes();
    }
  }

  private static String symbolicName(Attributes headers) {
    return headers.getValue(Constants.BUNDLE_SYMBOLICNAME).split(";", 2)[0].strip();
  }

  /** The copies get modes of their own, since the installation may be read-only. */
  private static void copyTree(Path from, Path to) throws IOException {
    if (Files.isDirectory(from)) {
      try (Stream<Path> children = Files.list(from)) {
        for (Path child : children.sorted().toList()) {
          copyTree(child, to.resolve(child.getFileName().toString()));
        }
      }
      return;
    }
    Path folder = Files.createDirectories(to.toAbsolutePath().getParent());
    try (InputStream in = Files.newInputStream(from)) {
      Files.copy(in, to);
    }
    if (Files.getFileAttributeView(to, PosixFileAttributeView.class) != null) {
      String mode = folder.endsWith("bin") ? "rwxr-xr-x" : "rw-r--r--";
      Files.setPosixFilePermissions(to, PosixFilePermissions.fromString(mode));
    }
  }
}
