package org.headroom.it.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.headroom.it.support.Headroom;

/**
 * What a page of the manual asks its reader to do. A {@code sh} block holds commands. A {@code
 * console} block holds commands after "$ ", each with lines that it prints. Any other block is a
 * file to save if the text before it ends with the file's name in backticks and a colon.
 */
public record Page(String name, String text) {
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)(?:`([\\w./-]+\\.\\w+)`:\n\n)?^( *)```(\\w*)\n(.*?)^\\2```$");

  /** Blocks in these languages are only there to be read. */
  private static final Set<String> LISTINGS =
      Set.of("csv", "java", "json", "properties", "xml", "yaml");

  private static final Pattern LOOKS_LIKE_A_COMMAND =
      Pattern.compile("(?m)^(\\$|\\S+@\\S+>|(\\S*bin/)?headroom|mvn|curl|sudo) ");

  /** One thing to do. */
  public sealed interface Step {
    String text();
  }

  /** A command, and lines that it prints, in which "…" stands for any text. */
  public record Command(String text, List<String> output) implements Step {}

  /** A file to save. */
  public record Save(String file, String text) implements Step {}

  /** Takes the path below the project's root. */
  public static Page read(String name) throws IOException {
    return new Page(name, Files.readString(Headroom.ROOT.resolve(name)));
  }

  public List<Step> steps() {
    List<MatchResult> blocks = BLOCK.matcher(text).results().toList();
    assertThat(blocks)
        .as("the blocks of %s", name)
        .hasSize((int) text.lines().filter(line -> line.strip().startsWith("```")).count() / 2);
    List<Step> steps = new ArrayList<>();
    for (MatchResult block : blocks) {
      String language = block.group(3);
      String body = block.group(4).indent(-block.group(2).length());
      if (language.equals("sh") || language.equals("console")) {
        steps.addAll(commands(body, language.equals("sh") ? "" : "$ "));
      } else if (block.group(1) != null) {
        steps.add(new Save(block.group(1), body));
      } else if (!LISTINGS.contains(language) && LOOKS_LIKE_A_COMMAND.matcher(body).find()) {
        steps.addAll(commands(body, ""));
      }
    }
    return steps;
  }

  private static List<Command> commands(String block, String prompt) {
    List<Command> commands = new ArrayList<>();
    Iterator<String> lines = block.lines().filter(line -> !line.isBlank()).iterator();
    while (lines.hasNext()) {
      String line = lines.next();
      if (line.startsWith(prompt)) {
        String command = line.substring(prompt.length());
        while (lines.hasNext() && !isComplete(command)) {
          command += "\n" + lines.next();
        }
        commands.add(new Command(command, new ArrayList<>()));
      } else {
        assertThat(commands).as("the command that prints '%s'", line).isNotEmpty();
        commands.get(commands.size() - 1).output().add(line);
      }
    }
    return commands;
  }

  /** Whether a shell would run this, rather than ask for another line. */
  private static boolean isComplete(String command) {
    Headroom.Result parsed = Headroom.finish(new ProcessBuilder("bash", "-n", "-c", command));
    return !command.endsWith("\\") && !parsed.err().matches("(?s).*(EOF|end.of.file).*");
  }
}
