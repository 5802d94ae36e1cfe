package org.headroom.it.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.it.support.Headroom;

/**
 * A reader's shell, with {@code headroom} on its path. Variables, functions and the folder last
 * from one command to the next. A command that serves is left running, as in a second terminal.
 */
public final class Terminal implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final Pattern SERVES = Pattern.compile("headroom (serve|proxy|receive|node) ");
  private static final Pattern READY =
      Pattern.compile("(Dashboard: |Controller: |Receiving on | is ready).*\n");
  private static final String LOOKS = "\\S*headroom (status|plugin list)";

  private record Service(Page.Command command, Process process, Path log) {}

  private final Path folder;
  private final Path own;
  private final Map<String, String> environment = new HashMap<>();
  private final List<Service> running = new ArrayList<>();
  private final List<Service> starting = new ArrayList<>();

  /** Works in {@code folder}, with the installation in {@code home}. */
  public Terminal(Path home, Path folder) throws IOException {
    this.folder = folder;
    own = Files.createDirectory(folder.resolve(".terminal"));
    Files.createFile(own.resolve("state"));
    // By itself, curl ends well whatever status it gets.
    Files.writeString(own.resolve(".curlrc"), "fail-with-body\n");
    environment.put("CURL_HOME", own.toString());
    environment.put("PATH", home.resolve("bin") + ":" + System.getenv("PATH"));
  }

  /** Runs a command that must succeed, and returns all that it printed. */
  public String run(String command) throws IOException {
    awaitServices();
    String keepState =
        "trap '{ export -p; declare -f; echo \"cd ${PWD@Q}\"; } >\"$TERMINAL/state\"' EXIT";
    Headroom.Result result = Headroom.finish(shell(keepState + "\n" + command));
    assertThat(result.status()).as("exit status of: %s%n%s", command, result.out()).isZero();
    return result.out();
  }

  /** Does what a page says, and requires the output that the page shows. */
  public void take(Page.Step step) throws IOException {
    if (step instanceof Page.Save save) {
      Path file = Path.of(run("pwd").strip(), save.file());
      Files.createDirectories(file.getParent());
      Files.writeString(file, save.text());
    } else if (step instanceof Page.Command command) {
      if (SERVES.matcher(command.text() + " ").find()) {
        start(command);
      } else if (command.text().matches(LOOKS)) {
        // These only look, and may look before the server has caught up.
        await().atMost(PATIENCE).untilAsserted(() -> assertShown(command, run(command.text())));
      } else {
        assertShown(command, run(command.text()));
      }
    }
  }

  /** Waits until each command that serves has said that it is ready. */
  public void awaitServices() throws IOException {
    for (Service service : starting) {
      await()
          .atMost(PATIENCE)
          .until(
              () ->
                  !service.process().isAlive()
                      || READY.matcher(Files.readString(service.log())).find());
      String log = Files.readString(service.log());
      assertThat(log).as(service.command().text()).containsPattern(READY);
      assertShown(service.command(), log);
    }
    starting.clear();
  }

  /** Ends the commands that were left running. */
  public void stopServices() {
    List<ProcessHandle> all =
        running.stream()
            .map(service -> service.process().toHandle())
            .flatMap(shell -> Stream.concat(shell.descendants(), Stream.of(shell)))
            .toList();
    all.forEach(ProcessHandle::destroy);
    for (ProcessHandle process : all) {
      process.onExit().completeOnTimeout(process, PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
      process.destroyForcibly();
    }
    running.clear();
    starting.clear();
  }

  @Override
  public void close() {
    stopServices();
  }

  private void start(Page.Command command) throws IOException {
    // A cluster's member is not ready until others have started too.
    if (!command.text().contains("headroom node ")) {
      awaitServices();
    }
    Path log = Files.createTempFile(own, "service", ".log");
    String foreground = command.text().replaceFirst("\\s&\\s*(#.*)?$", "");
    Service service =
        new Service(command, shell(foreground).redirectOutput(log.toFile()).start(), log);
    running.add(service);
    starting.add(service);
  }

  private ProcessBuilder shell(String command) {
    String script = "set -a -e -o pipefail; . \"$TERMINAL/state\"\n" + command;
    ProcessBuilder shell = new ProcessBuilder("bash", "-c", script).directory(folder.toFile());
    shell.environment().keySet().removeIf(name -> name.matches("(?i).*_proxy|GIT_.*"));
    shell.environment().putAll(environment);
    shell.environment().put("TERMINAL", own.toString());
    return shell.redirectErrorStream(true);
  }

  private static void assertShown(Page.Command command, String printed) {
    for (String line : command.output()) {
      String pattern =
          Stream.of(squeeze(line.strip()).split("…"))
              .map(Pattern::quote)
              .collect(Collectors.joining(".*"));
      assertThat(squeeze(printed)).as(command.text()).containsPattern(pattern);
    }
  }

  private static String squeeze(String text) {
    return text.replaceAll(" +", " ");
  }
}
