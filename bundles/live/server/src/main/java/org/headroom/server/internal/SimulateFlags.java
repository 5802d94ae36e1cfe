package org.headroom.server.internal;

import static java.lang.System.Logger.Level.INFO;
import static org.headroom.api.BadInputException.requireBetween;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.headroom.api.BadInputException;
import org.headroom.cli.files.ImportOptions;
import org.headroom.registry.ServiceChoice;
import org.headroom.server.internal.live.LiveNetworks;
import org.headroom.server.internal.live.NetworkUpdate;
import org.headroom.server.internal.live.ServerContext;
import org.headroom.server.internal.live.SimulatedFlows;
import org.headroom.simulation.ConditionMix;
import org.headroom.simulation.Replay;
import org.headroom.simulation.SimulationStart;
import org.headroom.store.KeyValueStore;
import org.headroom.topology.InputBytes;
import org.headroom.topology.LinkSpec;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.NetworkSource;
import org.headroom.topology.Scenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code --simulate}, and what goes with it. */
final class SimulateFlags {
  private static final System.Logger LOG = System.getLogger(SimulateFlags.class.getName());
  private static final String ID = "simulation";
  private static final int LINKS = 48;
  private static final int FLOWS = 800;
  private static final int HOPS = 4;

  @Option(
      names = "--simulate",
      arity = "0..1",
      fallbackValue = "",
      paramLabel = "FILE",
      description =
          "Keep a simulated network running: a network file or a topology, or else the paper's random network.")
  @Nullable String file;

  @Mixin ImportOptions reading = new ImportOptions();

  @Option(names = "--simulator", paramLabel = "CHOICE", description = "What plays its flows.")
  ServiceChoice simulator = ServiceChoice.DEFAULT;

  @Option(
      names = "--conditions",
      paramLabel = "NAMES",
      description = "Simulate queues under these conditions, as 'headroom compare' does.")
  @Nullable String conditions;

  @Option(
      names = "--traces",
      paramLabel = "DIR",
      description = "The folder of the public traces that some conditions replay.")
  String traceFolder = "";

  @Option(
      names = "--capacity-trace",
      paramLabel = "[LINK=]FILE",
      description = "Replay a link's measured capacity.")
  List<String> capacityTraces = new ArrayList<>();

  @Option(
      names = "--round-seconds",
      paramLabel = "S",
      description = "How much of a capacity trace is a round. Default: 1.")
  double roundSeconds = 1;

  @Option(
      names = "--traffic-matrices",
      paramLabel = "FILE",
      description = "Replay demands, a matrix a round.")
  @Nullable Path matrices;

  @Option(
      names = "--demand-scale",
      paramLabel = "F",
      description = "Turns the matrices into the network's unit, as in 'headroom compare'.")
  @Nullable Double demandScale;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Fixes its draws. Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  /** Its store is a file of its own in the data folder, which is opened only if it is needed. */
  void start(LiveNetworks networks, ServerContext server, Path data, CloseStack opened)
      throws IOException {
    ConditionMix mix =
        conditions != null
            ? ConditionMix.parse(conditions).drawn(seed, simulator)
            : capacityTraces.isEmpty() && matrices == null ? null : ConditionMix.FOR_TRACES;
    if ((file == null || file.isEmpty()) && (reading.needsFile() || reading.flows(0) > 0)) {
      throw new BadInputException(
          "options such as --flows and --columns say how to read a topology; name one with --simulate FILE");
    }
    if (file == null && mix == null) {
      return;
    }
    if (mix != null) {
      mix.requireFit(simulator, server.catalog());
    }
    Replay replay = replay(mix);
    NetworkSource source = source(mix, replay);
    SimulationStart start =
        mix == null
            ? replay.draw(source, seed, 0, Scenario.SPREAD, 1)
            : mix.start(replay, source, seed, 0, Scenario.SPREAD, mix.priorBias());
    NetworkFile given = start.file();
    Scenario scenario = start.scenario();
    replay.notes().forEach(note -> LOG.log(INFO, note));
    source.notes().forEach(note -> LOG.log(INFO, note));
    List<LinkSpec> links = scenario.priors().stream().map(it -> new LinkSpec(null, it)).toList();
    NetworkUpdate update = new NetworkUpdate(given.withLinks(links));
    // The policy's random numbers must tell it nothing of the simulator's.
    SplittableRandom seeds = new SplittableRandom(seed);
    ServiceChoice player = mix == null ? simulator : mix.simulator(simulator);
    SimulatedFlows flows = new SimulatedFlows(server, start, player, seeds.nextLong());
    StringWriter origin = new StringWriter();
    given.writeJson(origin);
    Stream.of(scenario.world().capacities(), scenario.priors(), player, mix)
        .forEach(part -> origin.append(" " + part));
    Stream.of(traceFolder, capacityTraces, roundSeconds, matrices, demandScale)
        .forEach(part -> origin.append(" " + part));
    KeyValueStore store =
        opened.add(KeyValueStore.open(Files.createDirectories(data.resolve("simulations"))));
    long round = networks.simulate(ID, update, flows, seeds.nextLong(), store, origin.toString());
    LOG.log(
        INFO,
        round > 0
            ? "the simulation goes on at round " + round + "; another --seed starts a new one"
            : "the data folder has no simulation with this file and these options; a new one starts");
  }

  private NetworkSource source(@Nullable ConditionMix mix, Replay replay) throws IOException {
    if (file == null || file.isEmpty()) {
      return mix == null ? NetworkSource.random(LINKS, FLOWS, HOPS) : mix.network();
    }
    return matrices == null
        ? NetworkSource.open(Path.of(file), reading.rules())
        : replay.open(InputBytes.read(Path.of(file)), reading.rules());
  }

  private Replay replay(@Nullable ConditionMix mix) throws IOException {
    String named =
        mix != null && capacityTraces.isEmpty()
            ? mix.traceFiles(traceFolder)
            : String.join(",", capacityTraces);
    List<Map.Entry<String, InputBytes>> traces = new ArrayList<>();
    for (Map.Entry<String, String> trace : Replay.traceFiles(named)) {
      traces.add(Map.entry(trace.getKey(), InputBytes.read(Path.of(trace.getValue()))));
    }
    return new Replay(
        traces,
        requireBetween("--round-seconds", roundSeconds, 1e-3, 1e6),
        matrices == null ? null : InputBytes.read(matrices),
        demandScale == null ? 0 : requireBetween("--demand-scale", demandScale, 1e-15, 1e15));
  }
}
