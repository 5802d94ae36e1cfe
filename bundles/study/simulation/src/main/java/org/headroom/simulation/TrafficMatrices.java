package org.headroom.simulation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.headroom.api.BadInputException.requireBetween;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.api.Incidence;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.simulation.World;
import org.headroom.text.DecodedText;
import org.headroom.text.RateParser;
import org.headroom.topology.InputBytes;
import org.headroom.topology.MapLayout;

/** A series of traffic matrices, one for each round. After the last it starts again. */
final class TrafficMatrices {
  /** Unless a scale is given, the mean demands load the busiest link this many times over. */
  static final double BUSIEST_LOAD = 1.5;

  /** A share of the mean demand. A flow that wants nothing at all has no utility to score. */
  private static final double FLOOR = 1e-6;

  /** A line of three numbers or more. A text without one is in another format. */
  private static final Pattern DATA =
      Pattern.compile("(?m)^\\h*+(\"?[-+.\\d][-+.\\deE]*+\"?([,;\\h]++|$)){3}");

  private static final Pattern TWO_NUMBERS = Pattern.compile("[\\d.]\"?[,;\\h]++\"?[-+.\\d]");

  private final String name;
  private final int nodes;

  /** Each has the demand from node i to node j at i · nodes + j. */
  private final List<Values> matrices = new ArrayList<>();

  private TrafficMatrices(String name, DecodedText text, Consumer<String> notes) {
    this.name = name;
    if (!DATA.matcher(text.head()).find() || text.isJson() || text.isXml()) {
      throw text.unreadFormat();
    }
    text.forEachLine(
        (line, number) -> {
          if (line.matches("[,;\\h]*+(#.*)?")) {
            return;
          }
          if (matrices.isEmpty() && !TWO_NUMBERS.matcher(line).find()) {
            notes.accept(name + ": line " + number + " is read as a title");
          } else {
            matrices.add(matrix(line, matrices));
          }
        });
    nodes = (int) Math.round(Math.sqrt(matrices.get(0).size()));
  }

  /** Reads a line for each matrix, which holds its rows one after the other. */
  static TrafficMatrices read(InputBytes input, Consumer<String> notes) {
    String format = "a matrix on each line, as its numbers row after row";
    return input.parse(format, notes, text -> new TrafficMatrices(input.name(), text, notes));
  }

  /** A table of flows, with one from each node to each other. */
  static InputBytes flowsBetweenAll(MapLayout layout) {
    StringBuilder csv = new StringBuilder("source,target\n");
    List<String> ids =
        layout.nodes().stream().map(node -> '"' + node.id().replace("\"", "\"\"") + '"').toList();
    for (String source : ids) {
      ids.stream()
          .filter(target -> !target.equals(source))
          .forEach(target -> csv.append(source).append(',').append(target).append('\n'));
    }
    return new InputBytes("the pairs of nodes", csv.toString().getBytes(UTF_8));
  }

  /**
   * Each flow's demand in each round. The flows from one node to another share its entry equally;
   * if there are none, those in the other direction do.
   *
   * @param scale turns an entry into the network's unit; 0 for {@link #BUSIEST_LOAD}
   */
  LongFunction<Values> demands(World start, MapLayout layout, double scale) {
    requireNodes(layout);
    Network network = start.network();
    int[] position = positions(layout);
    int[] entries = new int[network.flowCount()];
    Arrays.setAll(entries, flow -> entry(network.routes(), flow, layout, position));
    int[] sharing = new int[nodes * nodes];
    Arrays.stream(entries).forEach(entry -> sharing[entry]++);
    List<Values> byFlow = new ArrayList<>();
    for (Values matrix : matrices) {
      byFlow.add(Values.tabulate(entries.length, flow -> share(matrix, entries[flow], sharing)));
    }
    IntFunction<DoubleStream> series = flow -> byFlow.stream().mapToDouble(all -> all.get(flow));
    Values means = Values.tabulate(entries.length, flow -> series.apply(flow).average().orElse(0));
    double floor = FLOOR * means.stream().average().orElse(0);
    if (!(floor > 0)) {
      throw new BadInputException(
          name + ": it gives no flow of this network a demand; check the order of the nodes");
    }
    Values loads = network.loads(means);
    Values used = Values.tabulate(loads.size(), i -> loads.get(i) / start.capacities().get(i));
    double factor = scale > 0 ? scale : BUSIEST_LOAD / used.stream().max().orElseThrow();
    return round -> {
      Values demands = byFlow.get((int) (round % byFlow.size()));
      return Values.tabulate(demands.size(), flow -> factor * Math.max(floor, demands.get(flow)));
    };
  }

  private double share(Values matrix, int entry, int[] sharing) {
    int reverse = entry % nodes * nodes + entry / nodes;
    return (matrix.get(entry) + (sharing[reverse] == 0 ? matrix.get(reverse) : 0)) / sharing[entry];
  }

  void requireNodes(MapLayout layout) {
    if (layout.ends().isEmpty() || layout.nodes().size() != nodes) {
      throw new BadInputException(
          "%s: its matrices are for %s nodes, and the network has %s; give a network file or a topology with as many"
              .formatted(name, nodes, layout.nodes().size()));
    }
  }

  private static Values matrix(String line, List<Values> earlier) {
    // Beside semicolons or tabs, a comma is a decimal mark.
    String plain = line.contains(";") || line.contains("\t") ? line.replace(',', '.') : line;
    double[] entries =
        Stream.of(plain.replace("\"", "").split("\\h*+[,;]\\h*+|\\h++"))
            .mapToDouble(cell -> RateParser.number("a demand", cell))
            .map(demand -> requireBetween("a demand", demand, 0, Double.POSITIVE_INFINITY))
            .toArray();
    long side = Math.round(Math.sqrt(earlier.isEmpty() ? entries.length : earlier.get(0).size()));
    if (side * side != entries.length) {
      throw new BadInputException(
          "it has %s numbers; give a whole matrix on each line, such as %s for %s nodes"
              .formatted(entries.length, side * side, side));
    }
    return Values.of(entries);
  }

  /** Each node's row: by its number if all ids are numbers, and else in the file's order. */
  private static int[] positions(MapLayout layout) {
    List<String> ids = layout.nodes().stream().map(MapLayout.Node::id).toList();
    List<String> order =
        ids.stream().allMatch(id -> id.matches("\\d{1,9}"))
            ? ids.stream().sorted(Comparator.comparingInt(Integer::parseInt)).toList()
            : ids;
    return ids.stream().mapToInt(order::indexOf).toArray();
  }

  private int entry(Incidence routes, int flow, MapLayout layout, int[] position) {
    IntFunction<MapLayout.Ends> ends = entry -> layout.ends().get(routes.at(entry));
    int first = routes.start(flow);
    int last = routes.end(flow) - 1;
    MapLayout.Ends start = ends.apply(first);
    int source = first == last ? start.from() : outerEnd(start, ends.apply(first + 1));
    int target = first == last ? start.to() : outerEnd(ends.apply(last), ends.apply(last - 1));
    return position[source] * nodes + position[target];
  }

  /** A link may be crossed either way, so a route ends where it does not meet its neighbour. */
  private static int outerEnd(MapLayout.Ends link, MapLayout.Ends neighbour) {
    boolean meets = link.from() == neighbour.from() || link.from() == neighbour.to();
    return meets ? link.to() : link.from();
  }
}
