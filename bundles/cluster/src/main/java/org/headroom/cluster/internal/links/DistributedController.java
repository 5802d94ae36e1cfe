package org.headroom.cluster.internal.links;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.headroom.api.Allocation;
import org.headroom.api.BadInputException;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.cluster.internal.links.ControllerCommand.Action;
import org.headroom.cluster.internal.links.PartFailure.Cause;
import org.headroom.cluster.internal.links.PartFailure.Report;
import org.headroom.controller.Controller;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.NetworkControl;
import org.headroom.controller.ServiceFault;
import org.headroom.controller.ServiceSlot;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.registry.ConfiguredService;
import org.headroom.registry.ServiceCatalog;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceDescriptor;
import org.headroom.registry.ServiceKind;

/**
 * Drives a network whose links are spread over members. It decides which services run and on how
 * many parts. When a service fails, the round is run again with its fallback.
 */
public final class DistributedController implements NetworkControl {

  /** The kinds that see more than one link at a time. */
  private static final List<ServiceKind> COLLECTIVE =
      List.of(
          ServiceKind.SOLVER,
          ServiceKind.INTERPRETER,
          ServiceKind.INFERENCE,
          ServiceKind.POLICY,
          ServiceKind.CONSENSUS);

  private static final String ON_HOLD = "on no member, until a service of each kind works";

  private final ClusterTransport transport;
  private final ServiceSupervisor supervisor;
  private final RemoteServiceSlots slots;
  private ServiceChoices wanted;
  private String priorInForce;
  private PartitionedNetwork partitionedNetwork;
  private volatile String placement = ON_HOLD;

  private DistributedController(
      ClusterTransport transport,
      ServiceSupervisor supervisor,
      ControllerSnapshot state,
      boolean resumed) {
    this.transport = transport;
    this.supervisor = supervisor;
    wanted = state.setup().services();
    slots = new RemoteServiceSlots(supervisor, wanted, resumed ? state : null);
    priorInForce = priorOf(slots.available());
    partitionedNetwork =
        new PartitionedNetwork(
            transport, partsFor(slots.available(), state.setup()), state, supervisor);
  }

  public static NetworkControl start(
      ClusterTransport transport, ServiceSupervisor supervisor, ControllerSetup setup) {
    return new DistributedController(
            transport, supervisor, ControllerSnapshot.initial(setup), false)
        .open(new ControllerCommand(Action.START, setup));
  }

  public static NetworkControl resume(
      ClusterTransport transport, ServiceSupervisor supervisor, ControllerSnapshot snapshot) {
    supervisor.resume(snapshot);
    return new DistributedController(transport, supervisor, snapshot, true)
        .open(new ControllerCommand(Action.SWAP, snapshot.setup()));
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
    return partitionedNetwork.latestState().setup().with(wanted);
  }

  @Override
  public ControllerSnapshot latestState() {
    return partitionedNetwork.latestState();
  }

  @Override
  public Allocation observe(Observation observation, Network next) {
    setup().requireLinksOf(observation.network());
    setup().requireLinksOf(next);
    refresh();
    supervisor.setRound(round() + 1);
    try {
      ControllerSetup after = setup().with(next, setup().estimates());
      perform(new ControllerCommand(Action.OBSERVE, after, Optional.of(withGrants(observation))));
      supervisor.recordModes(partitionedNetwork.latestState().events());
    } finally {
      supervisor.setRound(round());
    }
    return allocation();
  }

  @Override
  public Allocation reshape(Network next, List<Estimate> estimates) {
    refresh();
    perform(new ControllerCommand(Action.RESHAPE, setup().with(next, estimates)));
    return allocation();
  }

  @Override
  public void use(ServiceKind kind, ServiceChoice choice) {
    ServiceSlot<ConfiguredService> slot = slots.get(kind);
    try {
      attempt(new ControllerCommand(Action.SWAP, setup()), slots.runningWith(Map.of(kind, choice)));
    } catch (PartFailure failure) {
      Report report = failure.report;
      throw report.why() == Cause.REFUSED
          ? new BadInputException(report.mistake())
          : new ServiceFault(report.kind(), choice.toString(), report.reason(), null);
    }
    slot.use(choice);
    wanted = wanted.with(kind, choice);
  }

  /** The members follow with the next command. */
  @Override
  public void refresh() {
    slots.refresh();
  }

  @Override
  public ControllerSnapshot snapshot() {
    return partitionedNetwork
        .snapshot()
        .withServices(wanted)
        .withHistory(supervisor.events(), supervisor.counts());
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
    Optional<ServiceFault> fault =
        supervisor.tryWithFallbacks(() -> attemptOrBlame(command), slots::refresh);
    if (fault.isPresent() && command.action() == Action.START) {
      throw fault.get();
    } else if (fault.isPresent() && command.action() != Action.SWAP) {
      applyWithoutMembers(command);
    }
  }

  /**
   * With no service of some kind left, the parts cannot run. A controller here, which gets none of
   * the services that do the heavy work, then keeps the observation and the last good allocation.
   */
  private void applyWithoutMembers(ControllerCommand command) {
    ServiceCatalog light =
        kind -> COLLECTIVE.contains(kind) ? List.of() : supervisor.catalog().descriptors(kind);
    Controller local =
        Controller.resume(
            ServiceSupervisor.tolerant(light, Objects.requireNonNull(supervisor.deadline())),
            partitionedNetwork.snapshot().withServices(wanted));
    command.applyTo(local);
    ControllerSnapshot state = local.snapshot().withHistory(List.of(), Map.of());
    partitionedNetwork.close();
    partitionedNetwork = new PartitionedNetwork(transport, 1, state, supervisor);
    placement = ON_HOLD;
  }

  private void attemptOrBlame(ControllerCommand command) {
    try {
      attempt(command, slots.running());
    } catch (PartFailure failure) {
      Report report = failure.report;
      if (report.why() == Cause.REFUSED && command.action() == Action.START) {
        throw new BadInputException(report.mistake(), failure);
      }
      throw slots.get(report.kind()).blame(report.reason(), report.exception());
    }
  }

  /**
   * New links, estimates and priors restart the inference only where they make a difference, which
   * would leave the parts out of step. So the network is gathered into one part for them.
   */
  private void attempt(ControllerCommand command, Map<ServiceKind, ConfiguredService> services) {
    services.forEach(this::requireOnMembers);
    if (command.action() != Action.START && !priorOf(services).equals(priorInForce)) {
      run(new ControllerCommand(Action.ADOPT_PRIOR, setup()), services, 1);
    }
    priorInForce = priorOf(services);
    ControllerSetup next = command.setup();
    boolean relinked =
        !setup().hasLinksOf(next.network()) || !next.estimates().equals(setup().estimates());
    run(command, services, relinked ? 1 : partsFor(services, next));
    placement = describe(services, next);
  }

  private void run(
      ControllerCommand command, Map<ServiceKind, ConfiguredService> services, int count) {
    PartitionedNetwork before = partitionedNetwork;
    PartitionedNetwork next =
        count == before.count()
            ? before
            : new PartitionedNetwork(transport, count, before.snapshot(), supervisor);
    try {
      next.run(command, services);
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
      throw new PartFailure(
          new Report(Cause.REFUSED, kind, "was refused: " + objection.get(), objection.get()));
    }
  }

  private int partsFor(Map<ServiceKind, ConfiguredService> services, ControllerSetup setup) {
    return unpartitioned(services).isEmpty() && !setup.network().isRuled()
        ? Math.max(1, Math.min(transport.size(), setup.network().linkCount()))
        : 1;
  }

  private String describe(Map<ServiceKind, ConfiguredService> services, ControllerSetup setup) {
    if (partitionedNetwork.count() > 1) {
      return "links in %d parts, with the mapper off: %s"
          .formatted(partitionedNetwork.count(), partitionedNetwork.describeHosts());
    }
    String all = "all links on one member, " + partitionedNetwork.describeHosts();
    List<String> blockers = unpartitioned(services);
    if (!blockers.isEmpty()) {
      return all + ", because " + String.join(" and ", blockers) + " cannot run partitioned";
    }
    return partsFor(services, setup) > 1 ? all + ", until the next round" : all;
  }

  private static List<String> unpartitioned(Map<ServiceKind, ConfiguredService> services) {
    return services.values().stream()
        .map(ConfiguredService::descriptor)
        .filter(descriptor -> COLLECTIVE.contains(descriptor.kind()) && !descriptor.partitioned())
        .map(ServiceDescriptor::title)
        .toList();
  }

  private static String priorOf(Map<ServiceKind, ConfiguredService> services) {
    ConfiguredService prior = services.get(ServiceKind.PRIOR);
    return prior == null ? "" : prior.identity();
  }
}
