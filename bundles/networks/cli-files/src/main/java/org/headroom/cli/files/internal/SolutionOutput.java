package org.headroom.cli.files.internal;

import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.headroom.api.Allocation;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.headroom.cli.Console;
import org.headroom.cli.JsonFields;
import org.headroom.cli.TextTable;

/** The result of a solve, as JSON and as tables. */
record SolutionOutput(
    Network network, Values capacities, Solution solution, String solver, double seconds) {
  JsonFields json() {
    Allocation allocation = solution.allocation();
    return new JsonFields()
        .put("rates", new JsonNumberMap(network.flowIds(), allocation.rates()))
        .put("prices", new JsonNumberMap(network.linkIds(), allocation.prices()))
        .put("loads", new JsonNumberMap(network.linkIds(), allocation.loads()))
        .put("capacities", new JsonNumberMap(network.linkIds(), capacities))
        .put("utility", utility())
        .put("seconds", seconds)
        .put("solver", solver)
        .put("converged", solution.converged())
        .put("iterations", solution.iterations())
        .put("overload", solution.overload())
        .put("gap", solution.gap());
  }

  void print(Console console, boolean all, boolean units) {
    Allocation allocation = solution.allocation();
    IntFunction<List<String>> flowRow =
        flow ->
            List.of(
                network.flowIds().get(flow), TextTable.rate(allocation.rates().get(flow), units));
    IntFunction<List<String>> linkRow =
        link ->
            List.of(
                network.linkIds().get(link),
                TextTable.rate(capacities.get(link), units),
                TextTable.rate(allocation.loads().get(link), units),
                TextTable.number(allocation.prices().get(link)));
    new TextTable(1, "flow", "rate").print(console, network.flowCount(), all, flowRow);
    new TextTable(1, "link", "capacity", "load", "price")
        .print(console, network.linkCount(), all, linkRow);
    console.println("utility " + TextTable.number(utility()));
    console.println(
        String.format(
            Locale.ROOT,
            "%s %s in %d iterations and %.3f s: overload %.1e, duality gap %.1e",
            solver,
            solution.converged() ? "converged" : "did NOT converge",
            solution.iterations(),
            seconds,
            solution.overload(),
            solution.gap()));
  }

  /** The total utility; under max-min, the smallest rate per weight. */
  private double utility() {
    Values rates = solution.allocation().rates();
    boolean maxMin = network.isMaxMin();
    double total = maxMin ? Double.POSITIVE_INFINITY : 0;
    for (int flow = 0; flow < rates.size(); flow++) {
      double own = utility(flow, rates.get(flow));
      total = maxMin ? Math.min(total, own) : total + own;
    }
    return total;
  }

  private double utility(int flow, double rate) {
    return network.isPlainLog()
        ? network.weight(flow) * Math.log(rate)
        : network.utility(flow).of(rate);
  }
}
