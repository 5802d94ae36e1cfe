package org.headroom.cluster.internal.links;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.headroom.api.Allocation;
import org.headroom.api.BadInputException;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Values;
import org.headroom.api.service.Plan;
import org.headroom.cluster.internal.links.ControllerCommand.Action;
import org.headroom.cluster.internal.links.PartFailure.Cause;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.ControllerSnapshot.Decision;
import org.headroom.controller.ControllerSnapshot.Learnt;
import org.headroom.controller.NetworkControl;
import org.headroom.controller.RemoteServiceSlots;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.controller.host.ClusterUnavailableException;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;

/**
 * Drives a network whose links are spread over members. It decides which services run and on how
 * many parts. When a service fails, the round is run again with its fallback.
 */
public final class DistributedController implements NetworkControl {
  /** Enough tries to get past a failing service of each kind, twice. */
  private static final int TRIES = 12;

  /** The kinds that see more than one link at a time. */
  private static final List<ServiceKind> COLLECTIVE =
      List.of(ServiceKind.SOLVER, ServiceKind.INFERENCE, ServiceKind.POLICY, ServiceKind.CONSENSUS);

  private final ClusterTransport transport;
  private final ServiceSupervisor supervisor;
  private final RemoteServiceSlots slots;
  private ServiceChoices wanted;
  private CommandHeader priorInForce;
  private PartitionedNetwork partitionedNetwork;
  private volatile String placement = "";

  private DistributedController(
      ClusterTransport transport,
      ServiceSupervisor supervisor,
      ControllerSnapshot state,
      boolean resumed) {
    this.transport = transport;
    this.supervisor = supervisor;
    wanted = state.setup().services();
    slots = new RemoteServiceSlots(supervisor, wanted, resumed ? state : null);
    priorInForce = termsOf(slots.running());
    partitionedNetwork =
        new PartitionedNetwork(
            transport, partsFor(slots.running(), state.setup()), state, slots::count);
  }

  public static NetworkControl start(
      ClusterTransport transport, ServiceSupervisor supervisor, ControllerSetup setup) {
    Allocation idle = Allocation.idle(setup.network());
    Learnt nothing = new Learnt(List.of(), List.of(), Values.of(), List.of(), List.of());
    ControllerSnapshot blank =
        new ControllerSnapshot(
            setup,
            0,
            nothing,
            new Decision(new Plan.Rates(idle.rates()), idle, true),
            Map.of(),
            List.of(),
            Map.of());
    return new DistributedController(transport, supervisor, blank, false)
        .open(new ControllerCommand(Action.START, setup, null));
  }

  public static NetworkControl resume(
      ClusterTransport transport, ServiceSupervisor supervisor, ControllerSnapshot snapshot) {
    return new DistributedController(transport, supervisor, snapshot, true)
        .open(new ControllerCommand(Action.SWAP, snapshot.setup(), null));
  }

  private NetworkControl open(ControllerCommand first) {
    try {
      perform(first);
      return this;
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  @Override
  public ControllerSetup setup() {
    return partitionedNetwork.outline().setup().with(wanted);
  }

  @Override
  public long round() {
    return partitionedNetwork.outline().round();
  }

  @Override
  public Allocation allocation() {
    return partitionedNetwork.outline().decision().allocation();
  }

  @Override
  public Plan plan() {
    return partitionedNetwork.outline().decision().plan();
  }

  @Override
  public List<Belief> beliefs() {
    return partitionedNetwork.outline().learnt().beliefs();
  }

  @Override
  public Allocation observe(Observation observation, Network next) {
    if (!hasSameLinks(observation.network()) || !hasSameLinks(next)) {
      throw new BadInputException(
          "the round is about other links than the network has; send the network again");
    }
    refresh();
    slots.setRound(round() + 1);
    try {
      perform(
          new ControllerCommand(
              Action.OBSERVE, setup().with(next, setup().estimates()), observation));
    } finally {
      slots.setRound(round());
    }
    return allocation();
  }

  @Override
  public Allocation reshape(Network next, List<Estimate> estimates) {
    refresh();
    perform(new ControllerCommand(Action.RESHAPE, setup().with(next, estimates), null));
    return allocation();
  }

  @Override
  public void use(ServiceKind kind, ServiceChoice choice) {
    try {
      attempt(new ControllerCommand(Action.SWAP, setup(), null), slots.runningWith(kind, choice));
    } catch (RemoteServiceFault fault) {
      PartFailure failure = fault.setback();
      throw failure.cause() == Cause.REFUSED
          ? new BadInputException(failure.mistake())
          : RemoteServiceSlots.fault(failure.kind(), choice, failure.reason());
    }
    slots.use(kind, choice);
    wanted = wanted.with(kind, choice);
  }

  /** The members follow with the next order. */
  @Override
  public void refresh() {
    slots.refresh();
  }

  @Override
  public ControllerSnapshot snapshot() {
    ControllerSnapshot state = partitionedNetwork.snapshot();
    return new ControllerSnapshot(
        setup(),
        state.round(),
        state.learnt(),
        state.decision(),
        state.saved(),
        supervisor.events(),
        supervisor.counts());
  }

  @Override
  public String placement() {
    return placement;
  }

  @Override
  public void close() {
    partitionedNetwork.close();
  }

  private void perform(ControllerCommand command) {
    for (int tries = 1; ; tries++) {
      try {
        attempt(command, slots.running());
        return;
      } catch (RemoteServiceFault fault) {
        PartFailure failure = fault.setback();
        if (failure.cause() == Cause.REFUSED && command.action() == Action.START) {
          throw new BadInputException(failure.mistake(), fault);
        }
        slots.blame(failure.kind(), failure.reason(), fault.getCause());
        if (tries == TRIES) {
          throw new ClusterUnavailableException(
              "no " + failure.kind() + " works: the last " + failure.reason(), fault);
        }
      }
    }
  }

  /**
   * New links, estimates and priors restart the inference only where they make a difference, which
   * would leave the parts out of step. So the network is gathered into one part for them.
   */
  private void attempt(ControllerCommand command, Map<ServiceKind, ConfiguredService> services) {
    services.forEach(this::requireOnMembers);
    CommandHeader header = termsOf(services);
    if (command.action() != Action.START && !header.keeps(ServiceKind.PRIOR, priorInForce)) {
      run(new ControllerCommand(Action.ADOPT_PRIOR, setup(), null), services, 1);
    }
    priorInForce = header;
    ControllerSetup next = command.setup();
    boolean relinked =
        !hasSameLinks(next.network()) || !next.estimates().equals(setup().estimates());
    run(command, services, relinked ? 1 : partsFor(services, next));
    placement = describe(services, next);
  }

  private void run(
      ControllerCommand command, Map<ServiceKind, ConfiguredService> services, int count) {
    PartitionedNetwork before = partitionedNetwork;
    PartitionedNetwork next =
        count == before.count()
            ? before
            : new PartitionedNetwork(transport, count, before.snapshot(), slots::count);
    try {
      next.run(command, supervisor.deadline(), services);
      partitionedNetwork = next;
    } finally {
      if (next != before) {
        (partitionedNetwork == next ? before : next).close();
      }
    }
  }

  private void requireOnMembers(ServiceKind kind, ConfiguredService service) {
    Optional<String> objection = transport.objection(service.descriptor());
    if (objection.isPresent()) {
      throw new RemoteServiceFault(
          new PartFailure(Cause.REFUSED, kind, "was refused: " + objection.get(), objection.get()));
    }
  }

  private int partsFor(Map<ServiceKind, ConfiguredService> services, ControllerSetup setup) {
    return unpartitioned(services).isEmpty()
        ? Math.max(1, Math.min(transport.size(), setup.network().linkCount()))
        : 1;
  }

  private String describe(Map<ServiceKind, ConfiguredService> services, ControllerSetup setup) {
    if (partitionedNetwork.count() > 1) {
      return "links in "
          + partitionedNetwork.count()
          + " parts: "
          + partitionedNetwork.whereabouts();
    }
    String all = "all links on one member, " + partitionedNetwork.whereabouts();
    List<String> culprits = unpartitioned(services);
    if (!culprits.isEmpty()) {
      return all + ", because " + String.join(" and ", culprits) + " cannot run partitioned";
    }
    return partsFor(services, setup) > 1 ? all + ", until the next round" : all;
  }

  private boolean hasSameLinks(Network network) {
    return network.linkIds().equals(partitionedNetwork.outline().setup().network().linkIds());
  }

  private static List<String> unpartitioned(Map<ServiceKind, ConfiguredService> services) {
    return services.values().stream()
        .map(ConfiguredService::descriptor)
        .filter(offer -> COLLECTIVE.contains(offer.kind()) && !offer.partitioned())
        .map(offer -> offer.kind() + " " + offer.name())
        .toList();
  }

  private static CommandHeader termsOf(Map<ServiceKind, ConfiguredService> services) {
    return CommandHeader.of(CommandHeader.Origin.MEMORY, null, services);
  }
}
