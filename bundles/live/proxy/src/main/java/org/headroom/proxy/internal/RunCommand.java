package org.headroom.proxy.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.headroom.api.BadInputException;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code headroom run}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=run")
@CommandLine.Command(
    description = "Run a command, and share the line or an API's quota with others run this way.",
    footer = "%nFor example: headroom run --weight 3 -- restic backup ~/work",
    modelTransformer = RunCommand.OptionsEndAtCommand.class)
public final class RunCommand implements Command {
  @Option(names = "--weight", paramLabel = "W", description = "Its share (default: 1).")
  private double weight = 1;

  @Option(
      names = "--group",
      paramLabel = "NAME",
      description = "All commands of a group together compete as one.")
  private String group = "";

  @Option(
      names = "--group-weight",
      paramLabel = "W",
      description = "That group's share, unless a proxy's file gives it (default: 1).")
  private double groupWeight = 1;

  @Option(
      names = "--target",
      paramLabel = "URL",
      description = "Share this API's quota. The command gets a base URL in HEADROOM_URL.")
  private String target = "";

  @Option(names = "--env", paramLabel = "NAME", description = "Put that URL in this variable too.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--target-ca", paramLabel = "PEM", description = "As for 'headroom proxy'.")
  private @Nullable Path authorities;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Commands with the same folder share (default: ~/.local/state/headroom).")
  private Path data = usersData();

  @Parameters(paramLabel = "COMMAND", arity = "1..*", description = "With its arguments.")
  private List<String> command = new ArrayList<>();

  static final class OptionsEndAtCommand implements CommandLine.IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec spec) {
      spec.parser().stopAtPositional(true).expandAtFiles(false);
      return spec;
    }
  }

  /**
   * Serves {@code bin/headroom}, which starts the command itself: Java would lose its descriptors
   * and signals. This needs no container, and so starts quickly. It prints what the shell is to do
   * first, and holds the port until it has read the exit status. For help or bad usage it prints
   * nothing, and the script goes on to the container.
   */
  public static void main(String[] args) throws InterruptedException {
    RunCommand run = new RunCommand();
    try {
      CommandLine line = new CommandLine(run);
      line.getCommandSpec()
          .addOption(CommandLine.Model.OptionSpec.builder("--json").build())
          .addOption(CommandLine.Model.OptionSpec.builder("--verbose").build());
      line.parseArgs(args);
      RunLease lease = run.lease();
      run.environment(lease.port())
          .forEach((name, value) -> System.out.println("export " + name + "=" + quoted(value)));
      System.out.println("shift " + (1 + args.length - run.command.size()));
      System.out.close();
      String status = new String(System.in.readAllBytes(), UTF_8).strip();
      String summary = lease.end();
      // With these statuses the shell has said that it could not start the command.
      if (!status.matches("12[67]") || !summary.contains(RunHost.IGNORED)) {
        System.err.println(summary);
      }
    } catch (CommandLine.ParameterException usage) {
      System.out.close();
    } catch (BadInputException | IOException e) {
      System.err.println("headroom: " + Console.printable(String.valueOf(e.getMessage())));
      System.out.println("exit " + (e instanceof IOException ? 1 : 2));
    }
  }

  /** Where there is no such script, as on Windows. */
  @Override
  public int run(Console console) throws IOException, InterruptedException {
    RunLease lease = lease();
    try {
      ProcessBuilder process = new ProcessBuilder(command).inheritIO();
      process.environment().putAll(environment(lease.port()));
      return process.start().waitFor();
    } finally {
      console.note(lease.end());
    }
  }

  private RunLease lease() throws IOException, InterruptedException {
    BadInputException.requirePositive("--weight", weight);
    if (!names.stream().allMatch(name -> name.matches("[A-Za-z_]\\w*") && !target.isEmpty())) {
      throw new BadInputException("--env needs --target, and a name such as OPENAI_BASE_URL");
    }
    BadInputException.requireBetween("--group-weight", groupWeight, 1e-12, 1e12);
    if (!group.matches("[\\w.-]*") || (group.isEmpty() && groupWeight != 1)) {
      throw new BadInputException("give --group a name of letters, digits, '.', '_' and '-'");
    }
    Properties wishes = new Properties();
    wishes.putAll(System.getenv());
    wishes.keySet().removeIf(name -> !name.toString().matches("(?i)\\w+_proxy"));
    wishes.put("name", command.get(0).replaceAll("(?s).*[/\\\\]|[^\\w.-]", ""));
    wishes.put("pid", String.valueOf(ProcessHandle.current().pid()));
    wishes.put("weight", String.valueOf(weight));
    wishes.put("group", group);
    wishes.put("groupWeight", String.valueOf(groupWeight));
    wishes.put("target", target);
    wishes.put("authorities", authorities == null ? "" : authorities.toAbsolutePath().toString());
    return new RunLease(data.toAbsolutePath(), wishes);
  }

  /** Programs differ in which case they read, so both are set. */
  private Map<String, String> environment(int port) {
    String url = "http://127.0.0.1:" + port;
    Map<String, String> set = new HashMap<>();
    if (target.isEmpty()) {
      List.of("http_proxy", "https_proxy", "all_proxy", "HTTP_PROXY", "HTTPS_PROXY", "ALL_PROXY")
          .forEach(name -> set.put(name, url));
      set.put("NODE_USE_ENV_PROXY", "1");
    } else {
      set.put("HEADROOM_URL", url);
      names.forEach(name -> set.put(name, url));
      // Another proxy would get these calls, and the API's key, in clear.
      String old = System.getenv().getOrDefault("no_proxy", System.getenv("NO_PROXY"));
      String all = old == null || old.isBlank() ? "127.0.0.1" : old + ",127.0.0.1";
      List.of("no_proxy", "NO_PROXY").forEach(name -> set.put(name, "*".equals(old) ? "*" : all));
    }
    return set;
  }

  private static Path usersData() {
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    String state = System.getenv().getOrDefault("XDG_STATE_HOME", "");
    return Path.of(state.isEmpty() ? home + "/.local/state" : state, "headroom");
  }

  private static String quoted(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }
}
