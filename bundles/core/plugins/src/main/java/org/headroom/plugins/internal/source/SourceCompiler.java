package org.headroom.plugins.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;
import org.headroom.api.BadInputException;
import org.osgi.framework.BundleContext;

/** Runs the JDK's compiler on the text of one file. */
public final class SourceCompiler {
  /** The oldest Java that runs Headroom: the bundle may be packaged, or sent to a cluster. */
  private static final int RELEASE = 17;

  private SourceCompiler() {}

  /**
   * Returns the bundle's jar. The same text always gives the same bytes.
   *
   * @param name the file's name, as stack traces will show it
   * @throws BadInputException with a message that goes after the file's name
   */
  public static byte[] compile(BundleContext context, String name, String text) {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    VisiblePackages packages = new VisiblePackages(context);
    DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
    ServiceFinder finder = new ServiceFinder(packages);
    try (MemoryFileManager files =
        new MemoryFileManager(javac.getStandardFileManager(null, Locale.ROOT, UTF_8), packages)) {
      List<JavaFileObject> sources = List.of(MemoryFileManager.source(name, text));
      JavaCompiler.CompilationTask task =
          javac.getTask(Writer.nullWriter(), files, diagnostics, options(), null, sources);
      task.setProcessors(List.of(finder));
      if (!task.call()) {
        throw new BadInputException(CompileErrors.describe(diagnostics.getDiagnostics()));
      }
      if (finder.services().isEmpty()) {
        throw new BadInputException(
            "has no class with @Provides(name = \"...\"); each file is a plugin of its own,"
                + " so a helper class belongs in the file that uses it");
      }
      return BundleWriter.write(
          files.classes(), finder.services(), packages.usedBy(files.classes().values()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> options() {
    // -g keeps local variables for a debugger. Inline concatenation is quicker at its first use.
    List<String> options = new ArrayList<>(List.of("-g", "-nowarn", "-XDstringConcat=inline"));
    if (Runtime.version().feature() > RELEASE) {
      options.addAll(List.of("--release", String.valueOf(RELEASE)));
    }
    return options;
  }
}
