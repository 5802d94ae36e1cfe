package org.headroom.library;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.controller.Controller;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.library.internal.LibraryCatalog;
import org.headroom.registry.ServiceChoices;

/**
 * A small network of plain queues, written apart from the simulator, whose truth a test may change
 * from round to round.
 */
final class QueueWorld {
  final Network network;
  final double[] capacities;

  /** What the controller is told. */
  Network given;

  /** For each flow: its demand, a bottleneck of its own, and how often it signals without cause. */
  final double[] demands;

  final double[] ownLimits;
  final double[] falseAlarms;

  /** The standard deviation of a report, as a share of it. */
  double noise;

  private final SplittableRandom random;

  QueueWorld(int links, int flows, SplittableRandom random) {
    this.random = random;
    NetworkBuilder builder = Network.builder();
    IntStream.range(0, links).forEach(link -> builder.link("l" + link));
    for (int flow = 0; flow < flows; flow++) {
      int hops = 1 + random.nextInt(Math.min(3, links));
      int[] route = random.ints(0, links).distinct().limit(hops).toArray();
      builder.flow("f" + flow, Utility.log(1 << random.nextInt(3)), route);
    }
    network = builder.build();
    given = network;
    capacities = new double[links];
    Arrays.setAll(
        capacities, link -> random.nextDouble(3, 8) * (1 + network.crossings().size(link)));
    demands = new double[flows];
    ownLimits = new double[flows];
    falseAlarms = new double[flows];
    calm();
  }

  /** Makes all flows greedy and reliable. */
  void calm() {
    Arrays.fill(demands, Double.POSITIVE_INFINITY);
    Arrays.fill(ownLimits, Double.POSITIVE_INFINITY);
    Arrays.fill(falseAlarms, 0.002);
  }

  /** Starts a controller that knows one link for all flows. */
  Controller startWithNoMap() {
    NetworkBuilder builder = Network.builder();
    builder.link("all");
    IntStream.range(0, demands.length)
        .forEach(flow -> builder.flow("f" + flow, network.utility(flow), 0));
    given = builder.build();
    return start(List.of(new Estimate(50, 50)));
  }

  Controller start() {
    return start(
        Arrays.stream(capacities).mapToObj(mean -> new Estimate(1.3 * mean, mean / 2)).toList());
  }

  Controller start(List<Estimate> priors) {
    return Controller.start(
        ServiceSupervisor.strict(LibraryCatalog.BUILT_IN),
        new ControllerSetup(given, priors, ServiceChoices.DEFAULTS, 1, ControllerSetup.CONVERGE));
  }

  /** Plays a round, and returns what the flows report. */
  Observation play(Controller controller) {
    Values grants = controller.allocation().rates();
    Values sent =
        Values.tabulate(
            demands.length,
            flow -> Math.min(grants.get(flow), Math.min(demands[flow], ownLimits[flow])));
    Values loads = network.loads(sent);
    double[] room = new double[demands.length];
    network
        .routes()
        .least(
            Values.tabulate(capacities.length, link -> capacities[link] / loads.get(link))
                .toArray(),
            room);
    Observation seen =
        Observation.of(
            given,
            Values.tabulate(
                room.length, flow -> measured(sent.get(flow) * Math.min(1, room[flow]))),
            flow -> {
              boolean queued = room[flow] < 1.005 || sent.get(flow) == ownLimits[flow];
              return random.nextDouble() < (queued ? 0.9 : falseAlarms[flow])
                  ? Signal.CONGESTED
                  : Signal.CLEAR;
            });
    controller.observe(seen);
    return seen;
  }

  private double measured(double rate) {
    return noise == 0 ? rate : rate * Math.exp(noise * random.nextGaussian());
  }

  void play(Controller controller, int rounds) {
    for (int round = 0; round < rounds; round++) {
      play(controller);
    }
  }

  /** Plays some rounds, and returns the mean share of the optimal utility that they lose. */
  double loss(Controller controller, int rounds) {
    Values limits =
        Values.tabulate(demands.length, flow -> Math.min(demands[flow], ownLimits[flow]));
    Values best =
        Headroom.create()
            .solve(network.limitedTo(limits), Values.of(capacities))
            .allocation()
            .rates();
    double weights = IntStream.range(0, demands.length).mapToDouble(network::weight).sum();
    double lost = 0;
    for (int round = 0; round < rounds; round++) {
      Values got = play(controller).rates();
      lost +=
          1
              - Math.exp(
                  IntStream.range(0, demands.length)
                          .mapToDouble(
                              flow ->
                                  network.weight(flow) * Math.log(got.get(flow) / best.get(flow)))
                          .sum()
                      / weights);
    }
    return lost / rounds;
  }
}
