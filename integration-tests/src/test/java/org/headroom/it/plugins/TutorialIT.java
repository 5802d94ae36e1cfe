package org.headroom.it.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.it.support.Headroom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of docs/tutorial.md, and looks for the output that the page shows. */
class TutorialIT {
  private record Step(String command, List<String> output) {}

  @TempDir private Path folder;

  @Test
  void everyCommandDoesWhatThePageSays() throws Exception {
    String page = Files.readString(Headroom.ROOT.resolve("docs/tutorial.md"));
    List<Step> steps = steps(page);
    assertThat(steps).hasSizeGreaterThan(10);
    assertThat(steps.get(0).command()).startsWith("headroom serve");
    Path log = folder.resolve("serve.log");
    Process server =
        shell("exec " + steps.get(0).command())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      await()
          .atMost(Duration.ofMinutes(2))
          .until(() -> Files.readString(log).contains("http://") || !server.isAlive());
      for (Step step : steps.subList(1, steps.size())) {
        if (step.command().matches("headroom (status|plugin list)")) {
          // These only look, and may look before the server has caught up.
          await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> run(step));
        } else {
          run(step);
        }
      }
    } finally {
      server.destroy();
      server.waitFor();
    }
    String source =
        Files.readString(
            folder.resolve("careful/src/main/java/plugins/carefulpolicy/CarefulPolicy.java.bak"));
    assertThat(source).containsIgnoringWhitespaces(blocks(page, "java").toArray(String[]::new));
  }

  private void run(Step step) {
    String out = Headroom.finish(shell(step.command())).succeeded().out();
    for (String line : step.output()) {
      String pattern =
          Stream.of(squeeze(line).split("…")).map(Pattern::quote).collect(Collectors.joining(".*"));
      assertThat(squeeze(out)).as(step.command()).containsPattern(pattern);
    }
  }

  private ProcessBuilder shell(String command) {
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", command).directory(folder.toFile());
    builder
        .environment()
        .merge("PATH", Headroom.HOME.resolve("bin").toString(), (old, bin) -> bin + ":" + old);
    builder.environment().putIfAbsent("MAVEN_OPTS", ProjectIT.QUICK_START);
    return builder;
  }

  private static List<Step> steps(String page) {
    List<Step> steps = new ArrayList<>();
    for (String line : String.join("", blocks(page, "console")).lines().toList()) {
      if (line.startsWith("$ ")) {
        steps.add(new Step(line.substring(2), new ArrayList<>()));
      } else {
        steps.get(steps.size() - 1).output().add(line);
      }
    }
    return steps;
  }

  private static List<String> blocks(String page, String language) {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(page)
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  private static String squeeze(String text) {
    return text.replaceAll(" +", " ");
  }
}
