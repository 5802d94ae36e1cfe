package org.headroom.it.packaging;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.headroom.it.plugins.Jars;
import org.headroom.it.support.Headroom;
import org.headroom.it.support.Headroom.Result;

/** The minimal Karaf in a process of its own, without SSH and without remote repositories. */
public final class Karaf implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(4);

  /**
   * A bundle that takes requests from the folder {@code probe}, once Karaf has booted. It runs each
   * once: a line for Karaf's shell, or the arguments of a Headroom command.
   */
  private static final String PROBE =
      """
      package plugins.probe;
      import java.io.*;
      import java.nio.file.*;
      import java.security.*;
      import java.util.*;
      import java.util.spi.ToolProvider;
      import javax.security.auth.Subject;
      import org.osgi.framework.*;
      public class Probe implements BundleActivator {
        static final String SHELL = "org.apache.karaf.shell.api.console.";
        BundleContext context;

        public void start(BundleContext context) {
          this.context = context;
          new Thread(() -> {
            try {
              for (int n = 1; ; n++) {
                while (!Files.exists(Path.of("probe", n + ".request"))
                    || context.getAllServiceReferences("org.apache.karaf.features.BootFinished", null) == null) {
                  Thread.sleep(20);
                }
                String name = "probe/" + n;
                new Thread(() -> answer(name)).start();
              }
            } catch (Exception e) {
              e.printStackTrace();
            }
          }).start();
        }

        public void stop(BundleContext context) {}

        void answer(String name) {
          try (PrintStream out = new PrintStream(name + ".out"); PrintStream err = new PrintStream(name + ".err")) {
            int status = 1;
            try {
              status = run(Files.readAllLines(Path.of(name + ".request")), out, err);
            } catch (Throwable e) {
              e.printStackTrace(err);
            }
            Files.move(Files.writeString(Path.of(name), "" + status), Path.of(name + ".status"));
          } catch (IOException e) {
            e.printStackTrace();
          }
        }

        int run(List<String> words, PrintStream out, PrintStream err) throws Exception {
          if (words.get(0).equals("headroom")) {
            ToolProvider tool = context.getService(
                context.getServiceReferences(ToolProvider.class, "(name=headroom)").iterator().next());
            return tool.run(out, err, words.stream().skip(1).toArray(String[]::new));
          }
          // Karaf adds its commands in the background, even after it has booted.
          ServiceReference<?>[] shells;
          while ((shells = context.getAllServiceReferences(SHELL + "SessionFactory", null)) == null) {
            Thread.sleep(20);
          }
          Bundle api = shells[0].getBundle();
          Object shell = context.getService(shells[0]);
          Object registry = call(api, "SessionFactory", "getRegistry", shell);
          String[] command = words.get(0).split("[: ]");
          while (call(api, "Registry", "getCommand", registry, command[0], command[1]) == null) {
            Thread.sleep(20);
          }
          Object session = call(api, "SessionFactory", "create", shell, InputStream.nullInputStream(), out, err);
          // The roles that Karaf gives to the user of its own console.
          Subject user = new Subject();
          for (String role : System.getProperty("karaf.local.roles").split(",")) {
            user.getPrincipals().add((Principal) Class.forName("org.apache.karaf.jaas.boot.principal.RolePrincipal")
                .getConstructor(String.class).newInstance(role));
          }
          Subject.doAs(user, (PrivilegedExceptionAction<?>) () -> call(api, "Session", "execute", session, words.get(0)));
          return 0;
        }

        static Object call(Bundle api, String type, String name, Object target, Object... arguments)
            throws Exception {
          return Arrays.stream(api.loadClass(SHELL + type).getMethods())
              .filter(method -> method.getName().equals(name) && method.getParameterCount() == arguments.length)
              .findFirst().orElseThrow().invoke(target, arguments);
        }
      }
      """;

  private final Path home;
  private final Process process;
  private int requests;

  /** Starts Karaf as it comes, with the contents of Headroom's archive in its {@code system/}. */
  public Karaf(Path folder, String... javaOptions) throws IOException {
    Archives.unzip(Path.of(System.getProperty("headroom.karaf")), folder);
    home = folder.resolve(requireNonNull(folder.toFile().list())[0]);
    configure();
    ProcessBuilder builder = new ProcessBuilder("sh", "bin/karaf", "server");
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder
        .environment()
        .put("EXTRA_JAVA_OPTS", "-XX:TieredStopAtLevel=1 " + String.join(" ", javaOptions));
    builder.environment().put("KARAF_EXEC", "exec");
    builder.redirectErrorStream(true).redirectOutput(home.resolve("console.log").toFile());
    process = builder.directory(home.toFile()).start();
  }

  /** Takes the names that the features have in {@code features/}. */
  public void install(List<String> features) throws IOException {
    shell(
        "feature:repo-add mvn:org.headroom/headroom/%s/xml/features"
            .formatted(System.getProperty("headroom.version")));
    shell("feature:install headroom-" + String.join(" headroom-", features));
  }

  /** Runs a line in Karaf's shell, and returns what it printed. */
  String shell(String line) throws IOException {
    return finish(request(List.of(line))).succeeded().out();
  }

  Result headroom(Object... arguments) throws IOException {
    return finish(start(arguments));
  }

  /** Starts a Headroom command, and returns the number by which to {@link #finish} it. */
  public int start(Object... arguments) throws IOException {
    return request(
        Stream.concat(Stream.of("headroom"), Stream.of(arguments).map(Object::toString)).toList());
  }

  Result finish(int request) throws IOException {
    Path status = file(request, "status");
    await().atMost(PATIENCE).until(() -> hasEnded(request));
    assertThat(status).as("%s%n%s", read(home.resolve("console.log")), log()).exists();
    return new Result(
        Integer.parseInt(read(status)), read(file(request, "out")), read(file(request, "err")));
  }

  /** Waits until a running command has written these words to its output or its errors. */
  public void awaitWords(int request, String words) throws IOException {
    await().atMost(PATIENCE).until(() -> written(request).contains(words) || hasEnded(request));
    assertThat(written(request)).contains(words);
  }

  String log() throws IOException {
    return read(home.resolve("data/log/karaf.log"));
  }

  /** The local address of each TCP socket on which Karaf listens, as Linux writes it. */
  List<String> listening() throws IOException {
    Path proc = Path.of("/proc", Long.toString(process.pid()));
    List<String> owned = new ArrayList<>();
    for (String descriptor : requireNonNull(proc.resolve("fd").toFile().list())) {
      try {
        owned.add(Files.readSymbolicLink(proc.resolve("fd").resolve(descriptor)).toString());
      } catch (IOException e) {
        // It has been closed since.
      }
    }
    return (read(proc.resolve("net/tcp")) + read(proc.resolve("net/tcp6")))
        .lines()
        .map(line -> line.strip().split(" +"))
        .filter(socket -> socket[3].equals("0A") && owned.contains("socket:[" + socket[9] + "]"))
        .map(socket -> socket[1])
        .toList();
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }

  private boolean hasEnded(int request) {
    return Files.exists(file(request, "status")) || !process.isAlive();
  }

  private String written(int request) throws IOException {
    return read(file(request, "out")) + read(file(request, "err"));
  }

  private int request(List<String> words) throws IOException {
    requests++;
    Files.move(Files.write(file(requests, "draft"), words), file(requests, "request"));
    return requests;
  }

  private Path file(int request, String extension) {
    return home.resolve("probe/" + request + "." + extension);
  }

  private void configure() throws IOException {
    Files.createDirectory(home.resolve("probe"));
    Files.write(
        home.resolve("system/probe.jar"),
        Jars.bundle(
            "probe",
            List.of(PROBE),
            "Bundle-Activator: plugins.probe.Probe",
            "Import-Package: !org.apache.karaf.*, *"));
    Archives.unzip(Archives.built(".kar"), home.resolve("kar"));
    Headroom.finish(
            new ProcessBuilder("cp", "-R", "kar/repository/.", "system").directory(home.toFile()))
        .succeeded();
    // A later line of a properties file overrides an earlier one.
    append("startup.properties", "file\\:probe.jar = 80");
    append(
        "custom.properties",
        "karaf.shutdown.port=-1",
        // Should Jetty start by itself, the test fails without having opened a port to the world.
        "org.apache.felix.http.host=127.0.0.1",
        "org.osgi.service.http.port=0");
    append(
        "org.ops4j.pax.url.mvn.cfg",
        "org.ops4j.pax.url.mvn.repositories="
            + home.resolve("kar/repository").toUri()
            + "@id=local",
        "org.ops4j.pax.url.mvn.localRepository=" + home.resolve("local"));
    Path features = home.resolve("etc/org.apache.karaf.features.cfg");
    String boot = Files.readString(features).replaceAll(" *ssh/.*\\R", "");
    assertThat(boot).doesNotContain("ssh");
    Files.writeString(features, boot);
  }

  private void append(String file, String... lines) throws IOException {
    Files.writeString(
        home.resolve("etc").resolve(file),
        "\n" + String.join("\n", lines) + "\n",
        StandardOpenOption.APPEND);
  }

  private static String read(Path file) throws IOException {
    return Files.exists(file) ? Files.readString(file) : "";
  }
}
