package org.headroom.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.headroom.cli.Command;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceObjects;
import org.osgi.framework.ServiceReference;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The picocli tree for one run, made of fresh instances of the registered commands. */
final class CommandTree implements AutoCloseable {
  private final BundleContext context;
  private final List<Runnable> releases = new ArrayList<>();

  CommandTree(BundleContext context) {
    this.context = context;
  }

  /** Holds only the command that the arguments name, if they name one: reflection is slow. */
  CommandLine tree(List<String> arguments) throws InvalidSyntaxException {
    Map<String, ServiceReference<Command>> commands = new TreeMap<>();
    for (ServiceReference<Command> reference : context.getServiceReferences(Command.class, null)) {
      commands.put(String.valueOf(reference.getProperty(Command.NAME)), reference);
    }
    Predicate<String> named = name -> arguments.indexOf(firstWord(name)) == 0;
    if (commands.keySet().stream().anyMatch(named)) {
      commands.keySet().removeIf(named.negate());
    }
    CommandLine root =
        group(
            "headroom",
            "Learns link capacities from congestion bits while it hands out the best rates.");
    CommandSpec spec =
        root.getCommandSpec().version("headroom " + context.getBundle().getVersion());
    spec.addOption(option("Show the version.", "-V", "--version").versionHelp(true).build());
    spec.usageMessage()
        .footer(
            "%nStart with 'headroom compare'. 'headroom COMMAND --help' explains a command.",
            "Exit status: 0 done, 2 bad input or usage, 1 anything else.");
    commands.forEach(
        (name, reference) -> add(root, name, withSharedOptions(instance(name, reference))));
    return root.registerConverter(ServiceChoice.class, ServiceChoice::parse)
        .registerConverter(ServiceKind.class, ServiceKind::parse)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(26);
  }

  @Override
  public void close() {
    for (Runnable release : releases) {
      try {
        release.run();
      } catch (IllegalArgumentException | IllegalStateException e) {
        // The container is stopping, as on Ctrl-C, and has released the command itself.
      }
    }
  }

  private static void add(CommandLine root, String name, CommandLine command) {
    String first = firstWord(name);
    if (first.equals(name)) {
      root.addSubcommand(name, command);
      return;
    }
    CommandLine group = root.getSubcommands().get(first);
    if (group == null) {
      group = group(first, "");
      root.addSubcommand(first, group);
    }
    group.addSubcommand(name.substring(first.length() + 1), command);
    String names = String.join(", ", group.getSubcommands().keySet());
    group.getCommandSpec().usageMessage().description("The " + first + " commands: " + names + ".");
  }

  private static CommandLine group(String name, String description) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.usageMessage().description(description);
    return withSharedOptions(spec);
  }

  private static CommandLine withSharedOptions(Object definition) {
    CommandLine command = new CommandLine(definition);
    CommandSpec spec = command.getCommandSpec();
    spec.usageMessage().abbreviateSynopsis(true).sortOptions(false);
    spec.addOption(option("Print the result as one JSON document.", "--json").build());
    spec.addOption(
        option("Also load this .java file or jar, or a folder of them.", "--plugins")
            .paramLabel("PATH")
            .type(List.class)
            .auxiliaryTypes(Path.class)
            .build());
    spec.addOption(option("Show the stack trace of an error.", "--verbose").build());
    spec.addOption(option("Show this help.", "-h", "--help").usageHelp(true).build());
    return command;
  }

  private static OptionSpec.Builder option(String description, String... names) {
    return OptionSpec.builder(names).description(description);
  }

  private Command instance(String name, ServiceReference<Command> reference) {
    ServiceObjects<Command> objects = context.getServiceObjects(reference);
    Command command = objects == null ? null : objects.getService();
    if (objects == null || command == null) {
      throw new IllegalStateException(
          "the command '" + name + "' did not start; --verbose shows why");
    }
    releases.add(() -> objects.ungetService(command));
    return command;
  }

  private static String firstWord(String name) {
    return name.split(" ", 2)[0];
  }
}
