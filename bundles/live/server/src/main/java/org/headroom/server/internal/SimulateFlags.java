package org.headroom.server.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.headroom.controller.Choice;
import org.headroom.server.internal.live.Networks;
import org.headroom.server.internal.live.Proposal;
import org.headroom.server.internal.live.Simulation;
import org.headroom.server.internal.live.Surroundings;
import org.headroom.topology.Import;
import org.headroom.topology.Link;
import org.headroom.topology.NetworkFile;
import org.headroom.topology.Scenario;
import org.headroom.topology.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --simulate}, and what goes with it. */
final class SimulateFlags {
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
  Choice simulator = Choice.DEFAULT;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Fixes its draws. Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  void start(Networks networks, Surroundings around) throws IOException {
    if (file == null) {
      return;
    }
    Source source =
        file.isEmpty()
            ? Source.random(LINKS, FLOWS, HOPS)
            : Source.open(Path.of(file), Import.DEFAULTS);
    NetworkFile given = source.file(seed);
    Scenario scenario = Scenario.draw(given, seed, Scenario.SPREAD, 1);
    source.notes().forEach(around.log());
    Proposal proposal =
        new Proposal(
            given.withLinks(
                scenario.priors().stream().map(prior -> new Link(null, prior)).toList()));
    // The policy's random numbers must tell it nothing of the simulator's.
    SplittableRandom seeds = new SplittableRandom(seed);
    networks.simulate(
        ID,
        proposal,
        new Simulation(around, scenario.world(), simulator, seeds.nextLong()),
        seeds.nextLong());
  }
}
