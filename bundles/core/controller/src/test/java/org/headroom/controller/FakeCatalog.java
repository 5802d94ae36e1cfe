package org.headroom.controller;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.Interpretation;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.Observation;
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
import org.headroom.api.service.Solution;
import org.headroom.api.service.Solver;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;
import org.headroom.registry.SettingDescriptor;

/** A catalog of services so simple that a test can tell each round's result in advance. */
final class FakeCatalog implements ServiceCatalog {
  static final Network NETWORK =
      Network.builder().link("a").link("idle").flow("f", Utility.log(1), 0).build();
  static final List<Estimate> ESTIMATES = List.of(new Estimate(100, 10), new Estimate(50, 5));

  private static final SettingDescriptor SHARE =
      new SettingDescriptor("share", "number", "", "1", 0.0, 1.0, List.of());

  private final List<ServiceDescriptor> installed = new ArrayList<>();
  private long serial;

  @interface Config {
    double share() default 1;
  }

  FakeCatalog() {
    put(
        ServiceKind.CONGESTION,
        "sigmoid",
        (CongestionModel.Factory) context -> u -> 100 * (u - 0.95));
    put(
        ServiceKind.PRIOR,
        "lognormal",
        (Prior.Factory) context -> (link, estimate) -> LogNormal.of(estimate));
    put(
        ServiceKind.INTERPRETER,
        "literal",
        (Interpreter.Factory) (unused, start) -> Interpretation::literal);
    put(ServiceKind.MAPPER, "given", (Mapper.Factory) unused -> (round, found, beliefs) -> found);
    put(ServiceKind.INFERENCE, "halving", (Inference.Factory) Halving::new);
    put(ServiceKind.POLICY, "greedy", (Policy.Factory) FakeCatalog::greedy);
    put(
        ServiceKind.CONSENSUS,
        "nobody",
        (Consensus.Factory) context -> (scores, share, peers) -> new BitSet());
    put(
        ServiceKind.SOLVER,
        "even",
        (Solver.Factory)
            context -> (network, capacities, prices) -> even(network, capacities, true));
  }

  /** Installs a service, or updates the one with this name; the first of a kind is its default. */
  void put(ServiceKind kind, String name, Object factory) {
    remove(name);
    installed.add(
        new Item(
            ++serial, kind, name, "test", "1.0.0", false, "", List.of(SHARE), Map.of(), factory));
  }

  void remove(String name) {
    installed.removeIf(service -> service.name().equals(name));
  }

  @Override
  public List<ServiceDescriptor> descriptors(ServiceKind kind) {
    return installed.stream().filter(service -> service.kind() == kind).toList();
  }

  static ControllerSetup setup(ServiceChoices choices) {
    return new ControllerSetup(NETWORK, ESTIMATES, choices, 1, ControllerSetup.CONVERGE);
  }

  static Observation congested(Controller controller) {
    return Observation.of(
        controller.setup().network(), controller.allocation().rates(), flow -> Signal.CONGESTED);
  }

  static Policy greedy(Context context) {
    double share = context.settings(Config.class).share();
    return now -> now.aim(link -> share * now.belief(link).mean());
  }

  /** Shares the first link evenly among all flows. */
  static Solution even(Network network, Values capacities, boolean settled) {
    Values rates =
        Values.tabulate(network.flowCount(), flow -> capacities.get(0) / network.flowCount());
    Values prices = Values.tabulate(network.linkCount(), link -> link == 0 ? 1 / rates.get(0) : 0);
    return new Solution(new Allocation(rates, prices, network.loads(rates)), settled, 1, 0, 0);
  }

  private record Item(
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
      implements ServiceDescriptor {}

  /** Halves the first link's belief at each observation, and saves how many it has seen. */
  static final class Halving implements Inference {
    private final List<Belief> beliefs;
    private byte seen;

    Halving(Context context, Knowledge start) {
      beliefs = new ArrayList<>(start.beliefs());
      seen = context.saved().map(bytes -> bytes[0]).orElse((byte) 0);
    }

    @Override
    public List<Belief> learn(List<Observation> fresh) {
      seen += (byte) fresh.size();
      LogNormal old = beliefs.get(0).toLogNormal();
      beliefs.set(0, new LogNormal(old.mu() - fresh.size() * Math.log(2), old.sigma()));
      return beliefs;
    }

    @Override
    public byte[] save() {
      return new byte[] {seen};
    }
  }
}
