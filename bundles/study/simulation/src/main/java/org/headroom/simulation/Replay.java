package org.headroom.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.simulation.World;
import org.headroom.text.ErrorPhrases;
import org.headroom.topology.ImportRules;
import org.headroom.topology.InputBytes;
import org.headroom.topology.LinkSpec;
import org.headroom.topology.MapLayout;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.NetworkSource;
import org.headroom.topology.Scenario;
import org.jspecify.annotations.Nullable;

/**
 * Measured data for a simulation to follow: capacities of some links, and demands. There may be
 * none.
 */
public final class Replay {
  /** By link id, where the empty one stands for the link with the most flows. */
  private final Map<String, List<CapacityTrace>> traces = new LinkedHashMap<>();

  private final @Nullable TrafficMatrices matrices;
  private final double demandScale;
  private final List<String> notes = new ArrayList<>();

  /**
   * Reads the files.
   *
   * @param capacityTraces each with the id of its link; runs take turns among the traces of one
   *     link
   * @param demandScale turns an entry of a matrix into the network's unit; 0 fits it to the network
   */
  public Replay(
      List<Map.Entry<String, InputBytes>> capacityTraces,
      double roundSeconds,
      @Nullable InputBytes trafficMatrices,
      double demandScale) {
    for (Map.Entry<String, InputBytes> trace : capacityTraces) {
      InputBytes file = trace.getValue();
      Consumer<String> noted = note -> notes.add(file.name() + ": " + note);
      CapacityTrace read = CapacityTrace.read(file, roundSeconds, noted);
      traces.computeIfAbsent(trace.getKey(), link -> new ArrayList<>()).add(read);
    }
    this.demandScale = demandScale;
    matrices = trafficMatrices == null ? null : TrafficMatrices.read(trafficMatrices, notes::add);
    if (matrices != null && demandScale == 0) {
      notes.add(
          "the matrices are scaled so that their mean loads the busiest link to %.0f%% (--demand-scale sets the factor)"
              .formatted(100 * TrafficMatrices.BUSIEST_LOAD));
    }
  }

  /** Splits {@code [LINK=]FILE,…} into each link's id, which may be empty, and its file. */
  public static List<Map.Entry<String, String>> traceFiles(String text) {
    return Stream.of(text.split(","))
        .filter(item -> !item.isBlank())
        .map(item -> (item.contains("=") ? item : "=" + item).split("=", 2))
        .map(sides -> Map.entry(sides[0].strip(), sides[1].strip()))
        .toList();
  }

  /**
   * Opens a network. For matrices, a topology whose flows are left open gets one for each pair of
   * nodes.
   */
  public NetworkSource open(InputBytes network, ImportRules rules) {
    NetworkSource source = NetworkSource.open(network, rules);
    boolean open = !source.isNetworkFile() && rules.flows() <= 0 && rules.flowsFile() == null;
    if (matrices == null || !open) {
      return source;
    }
    MapLayout layout = source.file(0).layout();
    matrices.requireNodes(layout);
    return NetworkSource.open(
        network, rules.withFlowsFile(TrafficMatrices.flowsBetweenAll(layout)));
  }

  /** What reading the files assumed or left out. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /**
   * As {@link NetworkSource#draw}. On a network with units, a trace gives its link's rates; on one
   * without, it is scaled so that its mean is the link's capacity.
   */
  public SimulationStart draw(
      NetworkSource source, long seed, int run, double spread, double priorBias) {
    NetworkFile given =
        source instanceof ConditionNetworks own ? own.file(seed, run) : source.file(seed);
    Map<Integer, CapacityTrace> traced = new HashMap<>();
    traces.forEach(
        (id, turns) -> traced.put(link(given.network(), id), turns.get(run % turns.size())));
    List<LinkSpec> links = new ArrayList<>(given.links());
    if (given.units()) {
      traced.forEach(
          (i, trace) ->
              links.set(i, new LinkSpec(trace.mean(), links.get(i).prior(), links.get(i).curve())));
    }
    NetworkFile file = given.withLinks(links);
    Scenario scenario = Scenario.draw(file, seed, spread, priorBias);
    World start = scenario.world();
    LongFunction<Values> demands =
        source instanceof ExportedNetwork export
            ? export::demands
            : matrices == null ? null : matrices.demands(start, file.layout(), demandScale);
    LongFunction<Network> network =
        round ->
            demands == null ? start.network() : withDemands(start.network(), demands.apply(round));
    LongFunction<World> measured =
        round -> new World(network.apply(round), capacities(start, traced, round));
    boolean replays = !traced.isEmpty() || demands != null;
    return new SimulationStart(file, scenario, replays ? measured : null, MapErrors.NONE);
  }

  private static Values capacities(World start, Map<Integer, CapacityTrace> traced, long round) {
    double[] capacities = start.capacities().toArray();
    traced.forEach((link, trace) -> capacities[link] *= trace.at(round) / trace.mean());
    return Values.of(capacities);
  }

  private static int link(Network network, String id) {
    if (id.isEmpty()) {
      return IntStream.range(0, network.linkCount())
          .boxed()
          .max(Comparator.comparingInt(network.crossings()::size))
          .orElseThrow();
    }
    if (network.link(id) < 0) {
      throw ErrorPhrases.unknown(
          "link", id, network.linkIds(), "write a capacity trace as LINK=FILE");
    }
    return network.link(id);
  }

  private static Network withDemands(Network network, Values demands) {
    return network.withUtilities(
        flow -> {
          Utility utility = network.utility(flow);
          double most = Math.min(utility.max(), demands.get(flow));
          return utility.withBounds(Math.min(utility.min(), most), most);
        });
  }
}
