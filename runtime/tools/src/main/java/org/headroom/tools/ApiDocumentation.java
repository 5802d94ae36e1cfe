package org.headroom.tools;

import aQute.bnd.osgi.Jar;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Stages the sources and the Javadoc of the packages that outside code builds against. */
record ApiDocumentation(Path root) {
  private static final String API = "bundles/api";
  private static final String TESTKIT = "bundles/testkit";
  private static final String CLIENT = "bundles/client";
  private static final String LIBRARY = "runtime/library";

  /** Each jar is named so that an IDE looks for it beside the jar that it describes. */
  void stage(FolderMirror stage, Collection<Path> classPath) throws Exception {
    Path pages = javadoc(classPath);
    stage.copyTree("library/javadoc", pages);
    byte[] javadoc = jar(List.of(pages));
    stage.put("library/headroom-api-javadoc.jar", javadoc);
    stage.put("library/headroom-library-javadoc.jar", javadoc);
    stage.put("library/headroom-api-sources.jar", jar(sources(API)));
    stage.put("library/headroom-testkit-sources.jar", jar(sources(TESTKIT)));
    stage.put("library/headroom-library-sources.jar", jar(sources(API, LIBRARY)));
  }

  /** It takes seconds, so the pages of an earlier build are kept while the sources are the same. */
  private Path javadoc(Collection<Path> classPath) throws Exception {
    List<Path> sources = sources(API, TESTKIT, CLIENT, LIBRARY);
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
    String flags = "-quiet -notimestamp -Xdoclint:none -encoding UTF-8 -docencoding UTF-8";
    List<String> arguments = new ArrayList<>(List.of(flags.split(" ")));
    arguments.addAll(List.of("-windowtitle", "Headroom", "-doctitle", "Headroom"));
    arguments.addAll(List.of("-d", pages.toString(), "-cp", joined(classPath)));
    arguments.addAll(List.of("-sourcepath", joined(sources), "-subpackages", "org.headroom"));
    arguments.addAll(List.of("-exclude", "org.headroom.library.internal"));
    StringWriter messages = new StringWriter();
    PrintWriter out = new PrintWriter(messages, true);
    ToolProvider tool = ToolProvider.findFirst("javadoc").orElseThrow();
    if (tool.run(out, out, arguments.toArray(String[]::new)) != 0) {
      throw new IllegalStateException("javadoc failed:\n" + messages);
    }
    Files.write(documented, input);
    return pages;
  }

  private List<Path> sources(String... modules) {
    return Stream.of(modules).map(module -> root.resolve(module + "/src/main/java")).toList();
  }

  private static String joined(Collection<Path> paths) {
    return paths.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  /** Unchanged content gives an unchanged jar. */
  private static byte[] jar(List<Path> folders) throws Exception {
    try (Jar jar = new Jar("")) {
      jar.setReproducible("true");
      jar.setDoNotTouchManifest();
      for (Path folder : folders) {
        jar.addAll(new Jar(folder.toFile()));
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      jar.write(bytes);
      return bytes.toByteArray();
    }
  }
}
