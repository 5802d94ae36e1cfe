package org.headroom.cli.files.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import org.headroom.api.Allocation;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.headroom.api.service.Solver;
import org.headroom.cli.Command;
import org.headroom.cli.Console;
import org.headroom.cli.JsonFields;
import org.headroom.cli.TextTable;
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
    ConfiguredService chosen = catalog.select(ServiceKind.SOLVER, solver);
    Solver service = chosen.factory(Solver.Factory.class).create(chosen.context());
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
    String name = chosen.choice().toString();
    Allocation allocation = solution.allocation();
    double utility = utility(network, allocation.rates());
    if (console.json()) {
      console.printJson(
          new JsonFields()
              .put("rates", new JsonNumberMap(network.flowIds(), allocation.rates()))
              .put("prices", new JsonNumberMap(network.linkIds(), allocation.prices()))
              .put("loads", new JsonNumberMap(network.linkIds(), allocation.loads()))
              .put("capacities", new JsonNumberMap(network.linkIds(), capacities))
              .put("utility", utility)
              .put("seconds", seconds)
              .put("solver", name)
              .put("converged", solution.converged())
              .put("iterations", solution.iterations())
              .put("overload", solution.overload())
              .put("gap", solution.gap())
              .put("notes", source.notes()));
    } else {
      printTables(console, read, capacities, allocation);
      console.println("utility " + TextTable.number(utility));
      console.println(
          String.format(
              Locale.ROOT,
              "%s %s in %d iterations and %.3f s: overload %.1e, duality gap %.1e",
              name,
              solution.converged() ? "converged" : "did NOT converge",
              solution.iterations(),
              seconds,
              solution.overload(),
              solution.gap()));
    }
    if (!solution.converged()) {
      console.warn(
          "the solve did not converge, so these rates are not the optimum; allow more iterations or try another --solver (see 'headroom services')");
    }
    return solution.converged() ? 0 : 1;
  }

  private void printTables(
      Console console, NetworkFile read, Values capacities, Allocation result) {
    Network network = read.network();
    DoubleFunction<String> rate = value -> TextTable.rate(value, read.units());
    IntFunction<List<String>> flowRow =
        flow -> List.of(network.flowIds().get(flow), rate.apply(result.rates().get(flow)));
    IntFunction<List<String>> linkRow =
        link ->
            List.of(
                network.linkIds().get(link),
                rate.apply(capacities.get(link)),
                rate.apply(result.loads().get(link)),
                TextTable.number(result.prices().get(link)));
    new TextTable(1, "flow", "rate").print(console, network.flowCount(), all, flowRow);
    new TextTable(1, "link", "capacity", "load", "price")
        .print(console, network.linkCount(), all, linkRow);
  }

  /** The total utility; under max-min, the smallest rate per weight. */
  private static double utility(Network network, Values rates) {
    double total = network.isMaxMin() ? Double.POSITIVE_INFINITY : 0;
    for (int flow = 0; flow < rates.size(); flow++) {
      double rate = rates.get(flow);
      double own =
          network.isPlainLog()
              ? network.weight(flow) * Math.log(rate)
              : network.utility(flow).of(rate);
      total = network.isMaxMin() ? Math.min(total, own) : total + own;
    }
    return total;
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
