package org.headroom.it.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.it.packaging.Archives;
import org.headroom.it.support.Headroom;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Follows docs/tutorial.md with the distribution: saves its files, runs its commands, and looks for
 * the output that the page shows.
 */
class TutorialIT {
  /** A Java block after the name of its file, or a console block. */
  private static final Pattern BLOCK =
      Pattern.compile("(?s)(?:`([^`]+)`:\n\n```java|```console)\n(.*?)```");

  private record Step(String command, List<String> output) {}

  @TempDir private Path folder;
  private Path home;
  private @Nullable Process server;

  @Test
  void everyCommandDoesWhatThePageSays() throws Exception {
    home = Archives.unpacked();
    String page = Files.readString(Headroom.ROOT.resolve("docs/tutorial.md"));
    List<MatchResult> blocks = BLOCK.matcher(page).results().toList();
    assertThat(blocks).hasSize(page.split("```", -1).length / 2);
    assertThat(page).contains("```java", "$ headroom serve", "$ headroom use", "$ mvn");
    try {
      for (MatchResult block : blocks) {
        if (block.group(1) != null) {
          Files.writeString(folder.resolve(block.group(1)), block.group(2));
        } else {
          for (Step step : steps(block.group(2))) {
            take(step);
          }
        }
      }
    } finally {
      if (server != null) {
        server.destroy();
        server.waitFor();
      }
    }
  }

  private void take(Step step) throws IOException {
    if (step.command().startsWith("headroom serve")) {
      Path log = folder.resolve("serve.log");
      Process started =
          shell("exec " + step.command())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      server = started;
      await()
          .atMost(Duration.ofMinutes(2))
          .until(() -> Files.readString(log).contains("http://") || !started.isAlive());
    } else if (step.command().matches("headroom (status|plugin list)")) {
      // These only look, and may look before the server has caught up.
      await().atMost(Duration.ofMinutes(1)).untilAsserted(() -> run(step));
    } else {
      run(step);
    }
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
        .merge("PATH", home.resolve("bin").toString(), (old, bin) -> bin + ":" + old);
    builder.environment().putIfAbsent("MAVEN_OPTS", ProjectIT.QUICK_START);
    return builder;
  }

  private static List<Step> steps(String block) {
    List<Step> steps = new ArrayList<>();
    for (String line : block.lines().toList()) {
      if (line.startsWith("$ ")) {
        steps.add(new Step(line.substring(2), new ArrayList<>()));
      } else {
        steps.get(steps.size() - 1).output().add(line);
      }
    }
    return steps;
  }

  private static String squeeze(String text) {
    return text.replaceAll(" +", " ");
  }
}
