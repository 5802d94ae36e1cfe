package org.headroom.sdk.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.headroom.registry.ServiceKind;

/** A plugin's Maven project, made from the template. */
final class PluginProject {
  private static final String LIBRARY = "headroom-library";

  private interface FileContent {
    byte[] read() throws IOException;
  }

  private final PluginName plugin;
  private final String folder;
  private final Map<String, String> blanks;

  /** The installation's folder with the library, the sources and the Javadoc. */
  private final Path installed = Path.of(System.getProperty("headroom.home", "."), "library");

  /** False if no test needs the library, or if this distribution was packaged without it. */
  private final boolean hasLibrary;

  PluginProject(PluginName plugin, String apiVersion) {
    this.plugin = plugin;
    hasLibrary =
        plugin.kind() == ServiceKind.POLICY && Files.exists(installed.resolve(LIBRARY + ".jar"));
    folder = plugin.packageName().replace('.', '/');
    blanks =
        Map.of(
            "NAME", plugin.name(),
            "KIND", plugin.kind().toString(),
            "ARTIFACT", plugin.artifact(),
            "CLASS", plugin.className(),
            "PACKAGE", plugin.packageName(),
            "FOLDER", folder,
            "CONTRACT", plugin.contract(),
            "VERSION", apiVersion);
  }

  /** The file with the service, within the project. */
  String source() {
    return "src/main/java/" + folder + "/" + plugin.className() + ".java";
  }

  /** Writes every file or, if one of them is there already, none. */
  void write(Path out) throws IOException {
    Map<String, FileContent> files = new TreeMap<>();
    String test = "src/test/java/" + folder + "/" + plugin.className();
    files.put("pom.xml", () -> filled("pom.xml.txt"));
    files.put("README.md", () -> filled("README.md.txt"));
    files.put(".gitignore", () -> filled("gitignore.txt"));
    files.put(source(), () -> filled(plugin.kind() + ".java.txt"));
    files.put(test + "Test.java", () -> filled("Test.java.txt"));
    for (String jar : List.of("headroom-api", "headroom-testkit")) {
      files.put("lib/" + jar + ".jar", () -> template("lib/" + jar + ".jar"));
      addInstalled(files, jar + "-sources.jar", jar + "-javadoc.jar");
    }
    if (hasLibrary) {
      files.put(test + "ComparisonTest.java", () -> filled("ComparisonTest.java.txt"));
      addInstalled(files, LIBRARY + ".jar", LIBRARY + "-sources.jar", LIBRARY + "-javadoc.jar");
    }
    files.keySet().forEach(name -> OutputPathChecks.requireFree(out.resolve(name)));
    for (Map.Entry<String, FileContent> file : files.entrySet()) {
      Path path = out.resolve(file.getKey());
      Files.createDirectories(path.toAbsolutePath().getParent());
      Files.write(path, file.getValue().read(), StandardOpenOption.CREATE_NEW);
    }
  }

  /** Adds to {@code lib/} those of these jars that the installation has. */
  private void addInstalled(Map<String, FileContent> files, String... jars) {
    for (String jar : jars) {
      if (Files.exists(installed.resolve(jar))) {
        files.put("lib/" + jar, () -> Files.readAllBytes(installed.resolve(jar)));
      }
    }
  }

  /** Writes the service alone, without what only a Maven build needs, and returns its file. */
  Path writeOneFile(Path out) throws IOException {
    Path file = out.resolve(plugin.className() + ".java");
    OutputPathChecks.requireFree(file);
    String text =
        new String(filled(plugin.kind() + ".java.txt"), UTF_8)
            .replaceFirst("package .*;\\s+", "")
            .replaceAll("import .*\\.(Component|Designate|ObjectClassDefinition);\\R", "")
            .replaceAll("@(Component|Designate).*\\R", "")
            .replaceAll("@ObjectClassDefinition\\(description = \"(.*)\"\\)", "/** $1 */");
    Files.createDirectories(out.toAbsolutePath());
    return Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
  }

  private byte[] filled(String name) throws IOException {
    String dependency = hasLibrary ? new String(template("library-dependency.txt"), UTF_8) : "";
    return Pattern.compile("__([A-Z]+)__")
        .matcher(new String(template(name), UTF_8).replace("__LIBRARY__", dependency))
        .replaceAll(blank -> requireNonNull(blanks.get(blank.group(1))))
        .getBytes(UTF_8);
  }

  private static byte[] template(String name) throws IOException {
    try (InputStream in = PluginProject.class.getResourceAsStream("/template/" + name)) {
      return requireNonNull(in, name).readAllBytes();
    }
  }
}
