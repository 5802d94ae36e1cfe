package org.headroom.cli.files.internal;

import java.io.IOException;
import java.nio.file.Path;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.headroom.api.service.Solver;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.cli.files.ImportOptions;
import org.headroom.common.SlowCalls;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.NetworkSource;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ServiceScope;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code headroom solve}. */
@Component(scope = ServiceScope.PROTOTYPE, property = Command.NAME + "=solve")
@CommandLine.Command(
    description = "Find the rates that maximise utility when the capacities are known.",
    footer = {
      "%nA solve that does not converge prints its last rates and exits with status 1.",
      "Example: headroom solve runtime/examples/tiny.json"
    })
public final class SolveCommand implements Command {
  private final ServiceCatalog catalog;

  @Parameters(paramLabel = "FILE", description = "A network file, or a topology.")
  Path file;

  @Option(names = "--solver", paramLabel = "CHOICE", description = "As NAME or NAME:key=value.")
  ServiceChoice solver = ServiceChoice.DEFAULT;

  @Mixin ImportOptions options;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "For generated flows (default: ${DEFAULT-VALUE}).")
  long seed = 1;

  @Option(
      names = "--fill",
      description =
          "Give a network file's links without a capacity their expected one. A topology's always get it.")
  boolean fill;

  @Option(names = "--all", description = "Show every row of a long table.")
  boolean all;

  @Activate
  public SolveCommand(@Reference ServiceCatalog catalog) {
    this.catalog = catalog;
  }

  @Override
  public int run(Console console) throws IOException {
    ConfiguredService configuredService = catalog.select(ServiceKind.SOLVER, solver);
    Solver service =
        configuredService.factory(Solver.Factory.class).create(configuredService.context());
    NetworkSource source = NetworkSource.open(file, options.rules());
    NetworkFile read = source.file(seed);
    Values capacities =
        capacities(fill || !source.isNetworkFile() ? read.withExpectedCapacities() : read);
    console.notes(source.notes());
    Network network = read.network();
    Values prices = Values.zeros(network.linkCount());
    long start = System.nanoTime();
    Solution solution;
    try {
      catalog.checkAttributes(network);
      solution = SlowCalls.watch(() -> service.solve(network, capacities, prices));
    } catch (BadInputException e) {
      throw e.at(file.toString());
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    SolutionOutput output =
        new SolutionOutput(
            network, capacities, solution, configuredService.choice().toString(), seconds);
    if (console.json()) {
      console.printJson(output.json().put("notes", source.notes()));
    } else {
      output.print(console, all, read.units());
    }
    if (!solution.converged()) {
      console.warn(
          "the solve did not converge, so these rates are not the optimum; allow more iterations or try another --solver (see 'headroom services')");
    }
    return solution.converged() ? 0 : 1;
  }

  private Values capacities(NetworkFile read) {
    try {
      return read.capacities();
    } catch (BadInputException e) {
      throw new BadInputException(
          file + ": " + e.getMessage() + ", or pass --fill to use the expected one", e);
    }
  }
}
