package org.headroom.server.internal;

import static java.lang.System.Logger.Level.INFO;

import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.headroom.registry.ServiceChoice;
import org.headroom.server.internal.live.LiveNetworks;
import org.headroom.server.internal.live.NetworkUpdate;
import org.headroom.server.internal.live.ServerContext;
import org.headroom.server.internal.live.SimulatedFlows;
import org.headroom.topology.ImportRules;
import org.headroom.topology.LinkSpec;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.NetworkSource;
import org.headroom.topology.Scenario;
import org.jspecify.annotations.Nullable;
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

  @Option(names = "--simulator", paramLabel = "CHOICE", description = "What plays its flows.")
  ServiceChoice simulator = ServiceChoice.DEFAULT;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Fixes its draws. Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  void start(LiveNetworks networks, ServerContext server) throws IOException {
    if (file == null) {
      return;
    }
    NetworkSource source =
        file.isEmpty()
            ? NetworkSource.random(LINKS, FLOWS, HOPS)
            : NetworkSource.open(Path.of(file), ImportRules.DEFAULTS);
    NetworkFile given = source.file(seed);
    Scenario scenario = Scenario.draw(given, seed, Scenario.SPREAD, 1);
    source.notes().forEach(note -> LOG.log(INFO, note));
    NetworkUpdate update =
        new NetworkUpdate(
            given.withLinks(
                scenario.priors().stream().map(prior -> new LinkSpec(null, prior)).toList()));
    // The policy's random numbers must tell it nothing of the simulator's.
    SplittableRandom seeds = new SplittableRandom(seed);
    networks.simulate(
        ID,
        update,
        new SimulatedFlows(server, scenario.world(), simulator, seeds.nextLong()),
        seeds.nextLong());
  }
}
