package org.headroom.tools;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Stages the sources and the Javadoc of the packages that outside code builds against. */
final class ApiDocumentation {
  private static final String API = "bundles/api";
  private static final String TESTKIT = "bundles/testkit";
  private static final String CLIENT = "bundles/client";
  private static final String LIBRARY = "runtime/library";

  /** One date for all entries, so that unchanged content gives an unchanged jar. */
  private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

  private final Path root;

  ApiDocumentation(Path root) {
    this.root = root;
  }

  /** Each jar is named so that an IDE looks for it beside the jar that it describes. */
  void stage(FolderMirror stage, Collection<Path> classPath) throws IOException {
    Path pages = javadoc(classPath);
    stage.copyTree("library/javadoc", pages);
    byte[] javadoc = jar(files(pages));
    stage.put("library/headroom-api-javadoc.jar", javadoc);
    stage.put("library/headroom-library-javadoc.jar", javadoc);
    stage.put("library/headroom-api-sources.jar", jar(sources(API)));
    stage.put("library/headroom-testkit-sources.jar", jar(sources(TESTKIT)));
    stage.put("library/headroom-library-sources.jar", jar(sources(API, LIBRARY)));
  }

  /** It takes seconds, so the pages of an earlier build are kept while the sources are the same. */
  private Path javadoc(Collection<Path> classPath) throws IOException {
    Map<String, Path> sources = sources(API, TESTKIT, CLIENT, LIBRARY);
    byte[] input = jar(sources);
    Path pages = root.resolve("runtime/target/javadoc");
    Path documented = pages.resolveSibling("javadoc-input.jar");
    if (Files.isDirectory(pages)
        && Files.exists(documented)
        && Arrays.equals(Files.readAllBytes(documented), input)) {
      return pages;
    }
    Files.deleteIfExists(documented);
    new FolderMirror(Files.createDirectories(pages)).prune();
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "-quiet -notimestamp -Xdoclint:none -encoding UTF-8 -docencoding UTF-8"
                    .split(" ")));
    arguments.addAll(List.of("-windowtitle", "Headroom", "-doctitle", "Headroom"));
    arguments.addAll(List.of("-d", pages.toString(), "-sourcepath", pages.toString(), "-cp"));
    arguments.add(
        classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
    sources.values().forEach(file -> arguments.add(file.toString()));
    StringWriter messages = new StringWriter();
    PrintWriter out = new PrintWriter(messages, true);
    ToolProvider tool = ToolProvider.findFirst("javadoc").orElseThrow();
    if (tool.run(out, out, arguments.toArray(String[]::new)) != 0) {
      throw new IllegalStateException("javadoc failed:\n" + messages);
    }
    Files.write(documented, input);
    return pages;
  }

  private Map<String, Path> sources(String... modules) throws IOException {
    Map<String, Path> sources = new TreeMap<>();
    for (String module : modules) {
      sources.putAll(files(root.resolve(module).resolve("src/main/java")));
    }
    return sources;
  }

  /** The files below a folder, by their paths in a jar. */
  private static Map<String, Path> files(Path folder) throws IOException {
    Map<String, Path> files = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      all.filter(Files::isRegularFile)
          .forEach(
              file ->
                  files.put(
                      folder.relativize(file).toString().replace(File.separatorChar, '/'), file));
    }
    return files;
  }

  private static byte[] jar(Map<String, Path> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, Path> file : files.entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTimeLocal(DATE);
        zip.putNextEntry(entry);
        Files.copy(file.getValue(), zip);
      }
    }
    return bytes.toByteArray();
  }
}
