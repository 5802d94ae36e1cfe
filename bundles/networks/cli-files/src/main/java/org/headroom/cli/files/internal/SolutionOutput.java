package org.headroom.cli.files.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.headroom.api.Allocation;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.headroom.cli.Console;
import org.headroom.cli.TextTable;

/** The result of a solve, as JSON and as tables. */
record SolutionOutput(
    Network network, Values capacities, Solution solution, String solver, double seconds) {
  void write(JsonGenerator json, List<String> notes) throws IOException {
    Allocation allocation = solution.allocation();
    json.writeStartObject();
    new JsonNumberMap(network.flowIds(), allocation.rates()).write(json, "rates");
    new JsonNumberMap(network.linkIds(), allocation.prices()).write(json, "prices");
    new JsonNumberMap(network.linkIds(), allocation.loads()).write(json, "loads");
    new JsonNumberMap(network.linkIds(), capacities).write(json, "capacities");
    json.writeNumberField("utility", utility());
    json.writeNumberField("seconds", seconds);
    json.writeStringField("solver", solver);
    json.writeBooleanField("converged", solution.converged());
    json.writeNumberField("iterations", solution.iterations());
    json.writeNumberField("overload", solution.overload());
    json.writeNumberField("gap", solution.gap());
    ResultFormats.notes(json, notes);
    json.writeEndObject();
  }

  void print(Console console, boolean all, boolean units) {
    Allocation allocation = solution.allocation();
    ResultFormats.table(
        console,
        new TextTable(1, "flow", "rate"),
        network.flowCount(),
        all,
        flow ->
            new String[] {
              network.flowIds().get(flow), TextTable.rate(allocation.rates().get(flow), units)
            });
    ResultFormats.table(
        console,
        new TextTable(1, "link", "capacity", "load", "price"),
        network.linkCount(),
        all,
        link ->
            new String[] {
              network.linkIds().get(link),
              TextTable.rate(capacities.get(link), units),
              TextTable.rate(allocation.loads().get(link), units),
              TextTable.number(allocation.prices().get(link))
            });
    console.out().println("utility " + TextTable.number(utility()));
    console
        .out()
        .println(
            String.format(
                Locale.ROOT,
                "%s %s in %d iterations and %.3f s: overload %.1e, duality gap %.1e",
                Console.printable(solver),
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
