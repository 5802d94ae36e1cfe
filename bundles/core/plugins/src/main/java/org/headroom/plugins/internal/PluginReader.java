package org.headroom.plugins.internal;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import org.headroom.api.BadInputException;
import org.headroom.common.TextDecoder;
import org.headroom.plugins.internal.source.PythonBundle;
import org.headroom.plugins.internal.source.SourceCompiler;
import org.osgi.framework.BundleContext;

/** Makes a bundle of a plugin's file: a jar is one already, and a source file becomes one. */
record PluginReader(BundleContext context) {
  private static final int MAX_SOURCE_BYTES = 1 << 20;

  /** Editors, macOS and rsync leave hidden files beside the real ones. */
  static boolean isPlugin(String name) {
    return !name.startsWith(".") && (hasSuffix(name, ".jar") || isSource(name));
  }

  static boolean isSource(String name) {
    return hasSuffix(name, ".java") || hasSuffix(name, ".py");
  }

  static void requireSize(String name, long bytes) {
    if (isSource(name) && bytes > MAX_SOURCE_BYTES) {
      throw new BadInputException(
          "is larger than 1 MiB; build it in a project from 'headroom plugin new'");
    }
    BundleArchive.requireSize(bytes);
  }

  /**
   * Checks or compiles a file's content.
   *
   * @param file the file's name or path, as messages show it
   * @throws BadInputException with the cause and the cure, but without the file's name
   */
  BundleArchive read(String file, byte[] content, Instant modified) {
    requireSize(file, content.length);
    return BundleArchive.of(file, isSource(file) ? compile(file, content) : content, modified);
  }

  private byte[] compile(String file, byte[] content) {
    String name = String.valueOf(Path.of(file).getFileName());
    boolean isPython = hasSuffix(name, ".py");
    String text;
    try {
      text = TextDecoder.decode(content, note -> {});
    } catch (BadInputException e) {
      throw new BadInputException(
          "cannot be read as " + (isPython ? "Python" : "Java") + " source: " + e.getMessage(), e);
    }
    if (isPython) {
      return PythonBundle.of(name, text);
    }
    if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
      throw new BadInputException(
          "cannot be compiled, as the Java in %s has no compiler; set JAVA_HOME to a JDK, or use a jar"
              .formatted(System.getProperty("java.home")));
    }
    try {
      return SourceCompiler.compile(context, name, text);
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      // One file that breaks the compiler must not hold up the others in its folder.
      throw new BadInputException("made the compiler fail (" + e + "); try it with javac", e);
    }
  }

  private static boolean hasSuffix(String name, String suffix) {
    return name.toLowerCase(Locale.ROOT).endsWith(suffix);
  }
}
