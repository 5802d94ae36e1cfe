package org.headroom.cli.internal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.headroom.api.BadInputException;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.cli.PluginLoader;
import org.headroom.common.SlowCalls;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;

/** Runs a command line. It is a JDK interface, so that the launcher needs none of our types. */
@Component(property = "name=headroom")
public final class CommandDispatcher implements ToolProvider {
  private final BundleContext context;
  private final Bundle container;

  @Activate
  public CommandDispatcher(BundleContext context) {
    this.context = context;
    container = context.getBundle(Constants.SYSTEM_BUNDLE_ID);
  }

  @Override
  public String name() {
    return "headroom";
  }

  @Override
  public int run(PrintWriter out, PrintWriter err, String... args) {
    List<String> arguments = List.of(args);
    boolean verbose = arguments.contains("--verbose");
    try (CommandTree tree = new CommandTree(context)) {
      ParseResult parsed = tree.tree(arguments).setOut(out).setErr(err).parseArgs(args);
      return CommandLine.printHelpIfRequested(parsed) ? 0 : execute(parsed, out, err);
    } catch (Exception | OutOfMemoryError | LinkageError e) {
      // A command fails as a stopping container takes its parts away, which is nobody's fault.
      boolean stopping = (container.getState() & (Bundle.STARTING | Bundle.ACTIVE)) == 0;
      return stopping && !verbose ? 1 : ErrorReporter.report(e, err, verbose);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private int execute(ParseResult parsed, PrintWriter out, PrintWriter err) throws Exception {
    boolean json = false;
    List<Path> folders = new ArrayList<>();
    CommandLine last = parsed.commandSpec().commandLine();
    for (ParseResult level = parsed; level != null; level = level.subcommand()) {
      json |= level.hasMatchedOption("--json");
      folders.addAll(level.matchedOptionValue("--plugins", List.<Path>of()));
      last = level.commandSpec().commandLine();
    }
    if (!(last.getCommandSpec().userObject() instanceof Command command)) {
      last.usage(err);
      return ErrorReporter.BAD_INPUT;
    }
    Console console = new Console(out, err, json, List.copyOf(folders));
    if (!folders.isEmpty()) {
      ServiceReference<PluginLoader> loader = context.getServiceReference(PluginLoader.class);
      if (loader == null) {
        throw new BadInputException(
            "this distribution cannot load plugins; package it with the feature 'plugins'");
      }
      context.getService(loader).load(folders).forEach(console::warn);
    }
    try (SlowCalls unused = new SlowCalls()) {
      return command.run(console);
    }
  }
}
