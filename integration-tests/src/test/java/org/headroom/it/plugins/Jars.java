package org.headroom.it.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.osgi.Builder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.headroom.it.support.Headroom;

/** Builds bundles for tests with javac and bnd, which is much quicker than starting Maven. */
public final class Jars {
  private static final Pattern TYPE = Pattern.compile("(?:class|interface) (\\w+)");

  private Jars() {}

  /**
   * Compiles sources into a bundle.
   *
   * @param instructions for bnd, each as {@code Header: value}
   */
  public static byte[] bundle(String symbolicName, List<String> sources, String... instructions) {
    try {
      Path folder =
          Files.createTempDirectory(Files.createDirectories(Path.of("target/jars")), null);
      Path classes = Files.createDirectory(folder.resolve("classes"));
      compile(sources, folder, classes);
      return build(symbolicName, classes, instructions);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The bundle that implements {@link Driver}, made of the tests' compiled classes. */
  static byte[] driver() {
    String name = Driver.class.getPackageName() + ".driver";
    return build(name, Path.of("target/test-classes"), "-privatepackage: " + name);
  }

  /** The file of one of Headroom's bundles. */
  static Path builtIn(String name) {
    String jar = "headroom-" + name + "-" + System.getProperty("headroom.version") + ".jar";
    return Headroom.HOME.resolve("bundles").resolve(jar);
  }

  private static byte[] build(String symbolicName, Path classes, String... instructions) {
    try (Builder bnd = new Builder()) {
      bnd.addClasspath(classes.toFile());
      for (String name : List.of("api", "registry", "controller")) {
        bnd.addClasspath(builtIn(name).toFile());
      }
      bnd.setProperty("Bundle-SymbolicName", symbolicName);
      bnd.setProperty("Bundle-Version", "1.0.0");
      bnd.setProperty("-privatepackage", "plugins.*");
      for (String instruction : instructions) {
        String[] sides = instruction.split(": ", 2);
        bnd.setProperty(sides[0], sides[1]);
      }
      ByteArrayOutputStream jar = new ByteArrayOutputStream();
      bnd.build().write(jar);
      assertThat(bnd.getErrors()).isEmpty();
      return jar.toByteArray();
    } catch (Exception e) {
      throw new AssertionError("cannot build " + symbolicName, e);
    }
  }

  /** The source of a policy called probe, from the body of its plan and any further members. */
  static String probe(String plan, String members) {
    return """
        package plugins.probe;
        import org.headroom.api.service.*;
        import org.osgi.service.component.annotations.*;
        @Component(service = Policy.Factory.class)
        @Provides(name = "probe")
        public class Probe implements Policy.Factory {
          public Policy create(Context context) { return now -> { %s }; }
          %s
        }
        """
        .formatted(plan, members);
  }

  /** A policy that aims every link at one capacity, by which a test knows which version runs. */
  static byte[] aimingAt(int capacity, String... instructions) {
    return bundle(
        "probe", List.of(probe("return now.aim(link -> " + capacity + ");", "")), instructions);
  }

  /** The same jar with one more file, so that it counts as another. */
  static byte[] with(byte[] jar, String file, String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(jar));
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        in.transferTo(out);
      }
      out.putNextEntry(new ZipEntry(file));
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private static void compile(List<String> sources, Path folder, Path classes) throws IOException {
    List<String> arguments =
        new ArrayList<>(
            List.of("--release", "17", "-proc:none", "-nowarn", "-d", classes.toString()));
    for (String source : sources) {
      String name = TYPE.matcher(source).results().findFirst().orElseThrow().group(1);
      arguments.add(Files.writeString(folder.resolve(name + ".java"), source).toString());
    }
    StringWriter errors = new StringWriter();
    PrintWriter out = new PrintWriter(errors, true);
    int status =
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(out, out, arguments.toArray(String[]::new));
    assertThat(status).as("%s", errors).isZero();
  }
}
