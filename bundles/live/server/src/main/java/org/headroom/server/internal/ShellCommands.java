package org.headroom.server.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;

/** For Gogo, the commands that a second terminal would have, aimed at this server. */
public record ShellCommands(ToolProvider headroom, List<String> server) {
  static final List<String> NAMES = List.of("status", "use", "plugin", "services");

  static void register(BundleContext context, Path data) {
    ToolProvider headroom = context.getService(context.getServiceReference(ToolProvider.class));
    String[] functions = NAMES.toArray(String[]::new);
    context.registerService(
        ShellCommands.class,
        new ShellCommands(headroom, List.of("--data", data.toString())),
        FrameworkUtil.asDictionary(
            Map.of("osgi.command.scope", "headroom", "osgi.command.function", functions)));
  }

  public void status(Object[] arguments) {
    run("status", arguments, server);
  }

  public void use(Object[] arguments) {
    run("use", arguments, server);
  }

  public void plugin(Object[] arguments) {
    boolean remote =
        arguments.length > 0
            && List.of("install", "list", "remove").contains(String.valueOf(arguments[0]));
    run("plugin", arguments, remote ? server : List.of());
  }

  public void services(Object[] arguments) {
    run("services", arguments, server);
  }

  /** Gogo points the standard streams at the terminal. */
  private void run(String command, Object[] arguments, List<String> more) {
    Stream<?> words =
        Stream.of(List.of(command), Arrays.asList(arguments), more).flatMap(List::stream);
    headroom.run(System.out, System.err, words.map(String::valueOf).toArray(String[]::new));
  }
}
