package org.headroom.cli.files.internal;

import java.nio.file.Path;
import java.util.SplittableRandom;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Solver;
import org.headroom.registry.ConfiguredService;

/**
 * Reading a large file keeps one core busy for seconds. Meanwhile another solves a made-up network,
 * so that the JVM has compiled the solver's loops by the time the real one is there.
 */
final class SolverWarmUp {
  private static final long LARGE_FILE = 20_000_000;
  private static final int LINKS = 1000;
  private static final int FLOWS = 20_000;
  private static final int SOLVES = 8;

  private SolverWarmUp() {}

  static void whileReading(Path file, ConfiguredService service) {
    // Another solver may take long over it, or mind being called for nothing.
    if (service.descriptor().name().equals("newton")
        && file.toFile().length() > LARGE_FILE
        && Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = new Thread(() -> rehearse(service), "headroom-rehearsal");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void rehearse(ConfiguredService service) {
    SplittableRandom random = new SplittableRandom(1);
    NetworkBuilder builder = Network.builder();
    for (int link = 0; link < LINKS; link++) {
      builder.link(Integer.toString(link));
    }
    for (int flow = 0; flow < FLOWS; flow++) {
      int[] route = new int[random.nextInt(2, 7)];
      int first = random.nextInt(LINKS);
      int stride = random.nextInt(1, LINKS / route.length);
      for (int hop = 0; hop < route.length; hop++) {
        route[hop] = (first + hop * stride) % LINKS;
      }
      builder.flow(Integer.toString(flow), Utility.log(1), route);
    }
    Network network = builder.build();
    for (int i = 0; i < SOLVES; i++) {
      Values capacities = Values.tabulate(LINKS, link -> random.nextDouble(1, 3));
      service
          .factory(Solver.Factory.class)
          .create(service.context())
          .solve(network, capacities, Values.zeros(LINKS));
    }
  }
}
