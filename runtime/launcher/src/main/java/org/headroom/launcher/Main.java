package org.headroom.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.spi.ToolProvider;
import org.headroom.launcher.features.Installation;
import org.osgi.framework.BundleException;

/** The entry point of {@code bin/headroom}, which sets the property {@code headroom.home}. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    PrintWriter out = new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8);
    PrintWriter err = new PrintWriter(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    System.setErr(new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
    // Standard output holds the result alone, whatever a library or a plugin prints.
    System.setOut(System.err);
    prepare();
    System.exit(run(args, out, err));
  }

  static void prepare() {
    // Numbers read the same everywhere, and the JDK need not load its tables of locales.
    Locale.setDefault(Locale.ROOT);
    System.setProperty("picocli.converters.excludes", "java.sql.*");
    System.setProperty("picocli.disable.closures", "true");
  }

  static Installation installation() throws IOException {
    return new Installation(Path.of(System.getProperty("headroom.home", ".")).toAbsolutePath());
  }

  private static int run(String[] args, PrintWriter out, PrintWriter err) {
    List<String> arguments = List.of(args);
    boolean verbose = arguments.contains("--verbose");
    System.setProperty(StandardErrorLogging.VERBOSE, String.valueOf(verbose));
    boolean leftRunning = args.length > 0 && List.of("proxy", "serve", "node").contains(args[0]);
    System.setProperty(StandardErrorLogging.TIMES, String.valueOf(leftRunning));
    Optional<ToolProvider> tool;
    try {
      Installation installation = installation();
      FelixContainer container = new FelixContainer(installation.properties(), verbose);
      Runtime.getRuntime().addShutdownHook(new Thread(container::stop, "headroom-stop"));
      tool = container.start(installation.bundlesFor(arguments));
    } catch (IOException | BundleException e) {
      err.println("headroom: the container did not start: " + e.getMessage());
      if (verbose) {
        e.printStackTrace(err);
      }
      return 1;
    }
    return tool.isPresent() ? tool.get().run(out, err, args) : 1;
  }
}
