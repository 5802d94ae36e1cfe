package org.headroom.cluster.internal.links;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.api.Allocation;
import org.headroom.api.BadInputException;
import org.headroom.api.Belief;
import org.headroom.api.Incidence;
import org.headroom.api.Interpretation;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Observation;
import org.headroom.api.Peers;
import org.headroom.api.Signal;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.CongestionModel;
import org.headroom.api.service.Consensus;
import org.headroom.api.service.Context;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Interpreter;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Mapper;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Prior;
import org.headroom.api.service.Situation;
import org.headroom.api.service.Solution;
import org.headroom.api.service.Solver;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;
import org.headroom.registry.SettingDescriptor;

/**
 * Small services that use their peers, and whose results show any round that is lost or doubled.
 */
final class PeerTestServices implements ServiceCatalog {
  private final List<ServiceDescriptor> installed = new ArrayList<>();

  private long serial;

  private record Descriptor(
      long serial,
      ServiceKind kind,
      String name,
      String bundle,
      String version,
      boolean partitioned,
      String summary,
      List<SettingDescriptor> settings,
      Map<String, String> configured,
      Object factory)
      implements ServiceDescriptor {
    @Override
    public String wraps() {
      return name.equals("wrapper") ? "half" : "";
    }
  }

  PeerTestServices() {
    put(
        ServiceKind.CONGESTION,
        "sigmoid",
        (CongestionModel.Factory) context -> u -> 100 * (u - 0.95));
    put(
        ServiceKind.PRIOR,
        "given",
        (Prior.Factory) context -> (link, estimate) -> LogNormal.of(estimate));
    put(
        ServiceKind.PRIOR,
        "flat",
        (Prior.Factory) context -> (link, estimate) -> new LogNormal(2, 1));
    put(
        ServiceKind.INTERPRETER,
        "literal",
        (Interpreter.Factory) (context, start) -> Interpretation::literal);
    put(ServiceKind.MAPPER, "given", (Mapper.Factory) unused -> (round, found, beliefs) -> found);
    put(ServiceKind.INFERENCE, "counting", (Inference.Factory) Counting::new);
    put(
        ServiceKind.CONSENSUS,
        "nobody",
        (Consensus.Factory) context -> (scores, share, peers) -> new BitSet());
    put(ServiceKind.SOLVER, "narrowest", (Solver.Factory) context -> PeerTestServices::narrowest);
    policy("greedy", now -> 1);
    policy("half", now -> 0.5);
    policy("whole", now -> 1.0 / now.network().linkCount());
    policy("foreign", now -> 1);
    policy("throwing", now -> isFirst(now) ? Double.parseDouble("broken") : 1);
    policy("straying", PeerTestServices::stray);
    policy("hanging", PeerTestServices::hang);
    put(
        ServiceKind.POLICY,
        "wrapper",
        (Policy.Factory) context -> context.factory(Policy.Factory.class, "half").create(context));
    put(
        ServiceKind.POLICY,
        "picky",
        (Policy.Factory)
            context -> {
              throw new BadInputException("give it nothing");
            });
  }

  /** Random routes of up to three links; the last link carries nothing. */
  static Network network(long seed, int links, int flows) {
    SplittableRandom random = new SplittableRandom(seed);
    NetworkBuilder builder = Network.builder();
    IntStream.range(0, links).forEach(link -> builder.link("l" + link));
    for (int flow = 0; flow < flows; flow++) {
      builder.flow("f" + flow, Utility.log(1), random.ints(3, 0, links - 1).distinct().toArray());
    }
    return builder.build();
  }

  @Override
  public List<ServiceDescriptor> descriptors(ServiceKind kind) {
    return installed.stream().filter(descriptor -> descriptor.kind() == kind).toList();
  }

  void remove(ServiceKind kind) {
    installed.removeIf(service -> service.kind() == kind);
  }

  private void put(ServiceKind kind, String name, Object factory) {
    installed.removeIf(service -> service.kind() == kind && service.name().equals(name));
    installed.add(
        new Descriptor(
            ++serial,
            kind,
            name,
            "toys",
            "1.0.0",
            !name.equals("whole"),
            "",
            List.of(),
            Map.of(),
            factory));
  }

  void policy(String name, ToDoubleFunction<Situation> share) {
    Policy policy =
        now -> {
          double factor = share.applyAsDouble(now);
          return now.aim(link -> factor * now.belief(link).mean());
        };
    put(ServiceKind.POLICY, name, (Policy.Factory) context -> policy);
  }

  static boolean isFirst(Situation now) {
    return now.network().peers().position(0) == 0;
  }

  private static double stray(Situation now) {
    if (isFirst(now)) {
      now.network().peers().sum(new double[1]);
    }
    return 1;
  }

  private static double hang(Situation now) {
    while (isFirst(now) && !Thread.currentThread().isInterrupted()) {
      LockSupport.park();
    }
    now.network().peers().sum(new double[1]);
    return 1;
  }

  /** Gives each flow its equal share of the narrowest link on its route. */
  private static Solution narrowest(Network network, Values capacities, Values prices) {
    double[] rates = new double[network.flowCount()];
    Incidence routes = network.routes();
    Arrays.setAll(
        rates,
        flow ->
            IntStream.range(routes.start(flow), routes.end(flow))
                .map(routes::at)
                .mapToDouble(link -> capacities.get(link) / network.crossings().size(link))
                .min()
                .orElseThrow());
    network.peers().minAlongRoutes(rates);
    Values next = Values.tabulate(prices.size(), link -> prices.get(link) + 1);
    return new Solution(
        new Allocation(Values.of(rates), next, network.loads(Values.of(rates))), true, 1, 0, 0);
  }

  /** Lowers all beliefs by the congested flows of the whole network, and less in each round. */
  private static final class Counting implements Inference {
    private final Context context;
    private List<Belief> beliefs;
    private byte rounds;

    Counting(Context context, Knowledge start) {
      this.context = context;
      beliefs = start.beliefs();
      rounds = context.saved().map(bytes -> bytes[0]).orElse((byte) 0);
    }

    @Override
    public List<Belief> learn(List<Observation> fresh) {
      for (Observation seen : fresh) {
        Peers peers = seen.network().peers();
        double[] congested = {
          IntStream.range(0, seen.rates().size())
              .filter(flow -> peers.counts(flow) && seen.signal(flow) == Signal.CONGESTED)
              .count()
        };
        context.count("signals", (long) congested[0]);
        peers.sum(congested);
        double step = congested[0] / 100 / ++rounds;
        beliefs =
            beliefs.stream()
                .<Belief>map(belief -> new LogNormal(belief.toLogNormal().mu() - step, 0.1))
                .toList();
      }
      return beliefs;
    }

    @Override
    public byte[] save() {
      return new byte[] {rounds};
    }
  }
}
