package org.headroom.server.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Interpretation;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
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
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;
import org.headroom.registry.SettingDescriptor;

/** Services that cost nothing, and whose answers move with each thing that they are told. */
public final class SimpleServices implements ServiceCatalog {
  private final List<ServiceDescriptor> installed = new CopyOnWriteArrayList<>();
  private long serials;

  private record Service(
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

  public SimpleServices() {
    put(ServiceKind.CONGESTION, "line", (CongestionModel.Factory) unused -> u -> 100 * (u - 0.95));
    put(ServiceKind.PRIOR, "lognormal", (Prior.Factory) unused -> (link, it) -> LogNormal.of(it));
    put(ServiceKind.INFERENCE, "ep", (Inference.Factory) SimpleServices::drifting);
    put(ServiceKind.POLICY, "greedy", aiming(1));
    put(ServiceKind.POLICY, "half", aiming(0.5));
    put(
        ServiceKind.INTERPRETER,
        "literal",
        (Interpreter.Factory) (unused, start) -> Interpretation::literal);
    put(ServiceKind.MAPPER, "given", (Mapper.Factory) unused -> (round, found, beliefs) -> found);
    put(ServiceKind.CONSENSUS, "none", (Consensus.Factory) unused -> (a, b, c) -> new BitSet());
    put(ServiceKind.SOLVER, "even", (Solver.Factory) unused -> SimpleServices::shareEvenly);
  }

  /** Installs a service, or updates the one with this name. */
  public void put(ServiceKind kind, String name, Object factory) {
    List<ServiceDescriptor> old = installed.stream().filter(it -> it.name().equals(name)).toList();
    installed.add(
        new Service(++serials, kind, name, "test", "1", false, "", List.of(), Map.of(), factory));
    installed.removeAll(old);
  }

  @Override
  public List<ServiceDescriptor> descriptors(ServiceKind kind) {
    return installed.stream().filter(service -> service.kind() == kind).toList();
  }

  private static Policy.Factory aiming(double share) {
    return unused -> now -> now.aim(link -> share * now.belief(link).mean());
  }

  private static Inference drifting(Context unused, Knowledge start) {
    List<Belief> beliefs = new ArrayList<>(start.beliefs());
    return fresh -> {
      beliefs.replaceAll(old -> new LogNormal(old.toLogNormal().mu() - 0.1, 0.2));
      return beliefs;
    };
  }

  private static Solution shareEvenly(Network network, Values capacities, Values prices) {
    Values rates =
        Values.tabulate(network.flowCount(), flow -> capacities.get(0) / network.flowCount());
    return new Solution(new Allocation(rates, prices, network.loads(rates)), true, 1, 0, 0);
  }
}
