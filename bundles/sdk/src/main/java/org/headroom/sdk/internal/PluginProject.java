package org.headroom.sdk.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/** A plugin's Maven project, made from the template. */
final class PluginProject {
  private static final String LIBRARY = "headroom-library.jar";

  private final PluginName plugin;
  private final String folder;
  private final Map<String, String> blanks;

  /** Null if no test needs the library, or if this distribution was packaged without it. */
  private final @Nullable Path library;

  PluginProject(PluginName plugin, String apiVersion) {
    this.plugin = plugin;
    Path installed = Path.of(System.getProperty("headroom.home", "."), "library", LIBRARY);
    library = plugin.kind() == ServiceKind.POLICY && Files.exists(installed) ? installed : null;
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
    Map<String, String> templates =
        new HashMap<>(
            Map.of(
                "pom.xml",
                "pom.xml.txt",
                "README.md",
                "README.md.txt",
                ".gitignore",
                "gitignore.txt",
                source(),
                plugin.kind() + ".java.txt",
                "src/test/java/" + folder + "/" + plugin.className() + "Test.java",
                "Test.java.txt",
                "lib/headroom-api.jar",
                "lib/headroom-api.jar",
                "lib/headroom-testkit.jar",
                "lib/headroom-testkit.jar"));
    if (library != null) {
      templates.put("lib/" + LIBRARY, LIBRARY);
      templates.put(
          "src/test/java/" + folder + "/" + plugin.className() + "ComparisonTest.java",
          "ComparisonTest.java.txt");
    }
    new TreeSet<>(templates.keySet())
        .forEach(name -> OutputPathChecks.requireFree(out.resolve(name)));
    for (Map.Entry<String, String> file : templates.entrySet()) {
      Path path = out.resolve(file.getKey());
      String template = file.getValue();
      Files.createDirectories(path.toAbsolutePath().getParent());
      byte[] content = template.endsWith(".txt") ? filled(template) : template(template);
      Files.write(path, content, StandardOpenOption.CREATE_NEW);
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
    String dependency =
        library == null ? "" : new String(template("library-dependency.txt"), UTF_8);
    return Pattern.compile("__([A-Z]+)__")
        .matcher(new String(template(name), UTF_8).replace("__LIBRARY__", dependency))
        .replaceAll(blank -> requireNonNull(blanks.get(blank.group(1))))
        .getBytes(UTF_8);
  }

  private byte[] template(String name) throws IOException {
    if (name.equals(LIBRARY)) {
      return Files.readAllBytes(requireNonNull(library));
    }
    try (InputStream in = PluginProject.class.getResourceAsStream("/template/" + name)) {
      return requireNonNull(in, name).readAllBytes();
    }
  }
}
