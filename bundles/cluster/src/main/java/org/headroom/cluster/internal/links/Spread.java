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
import org.headroom.cluster.internal.links.Setback.Cause;
import org.headroom.cluster.internal.links.Task.Action;
import org.headroom.controller.Choice;
import org.headroom.controller.Control;
import org.headroom.controller.Kind;
import org.headroom.controller.Lineup;
import org.headroom.controller.Roster;
import org.headroom.controller.Selection;
import org.headroom.controller.Setup;
import org.headroom.controller.Snapshot;
import org.headroom.controller.Snapshot.Decision;
import org.headroom.controller.Snapshot.Learnt;
import org.headroom.controller.Supervisor;
import org.headroom.controller.Unavailable;

/**
 * Drives a network whose links are spread over members. It decides which services run and on how
 * many parts. When a service fails, the round is run again with its fallback.
 */
public final class Spread implements Control {
  /** Enough tries to get past a failing service of each kind, twice. */
  private static final int TRIES = 12;

  /** The kinds that see more than one link at a time. */
  private static final List<Kind> COLLECTIVE =
      List.of(Kind.SOLVER, Kind.INFERENCE, Kind.POLICY, Kind.CONSENSUS);

  private final Fabric fabric;
  private final Supervisor supervisor;
  private final Roster roster;
  private Lineup wanted;
  private Terms priorInForce;
  private Parts parts;
  private volatile String placement = "";

  private Spread(Fabric fabric, Supervisor supervisor, Snapshot state, boolean resumed) {
    this.fabric = fabric;
    this.supervisor = supervisor;
    wanted = state.setup().lineup();
    roster = new Roster(supervisor, wanted, resumed ? state : null);
    priorInForce = termsOf(roster.running());
    parts = new Parts(fabric, partsFor(roster.running(), state.setup()), state, roster::count);
  }

  public static Control start(Fabric fabric, Supervisor supervisor, Setup setup) {
    Allocation idle = Allocation.idle(setup.network());
    Learnt nothing = new Learnt(List.of(), List.of(), Values.of(), List.of(), List.of());
    Snapshot blank =
        new Snapshot(
            setup,
            0,
            nothing,
            new Decision(new Plan.Rates(idle.rates()), idle, true),
            Map.of(),
            List.of(),
            Map.of());
    return new Spread(fabric, supervisor, blank, false).open(new Task(Action.START, setup, null));
  }

  public static Control resume(Fabric fabric, Supervisor supervisor, Snapshot snapshot) {
    return new Spread(fabric, supervisor, snapshot, true)
        .open(new Task(Action.SWAP, snapshot.setup(), null));
  }

  private Control open(Task first) {
    try {
      perform(first);
      return this;
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  @Override
  public Setup setup() {
    return parts.outline().setup().with(wanted);
  }

  @Override
  public long round() {
    return parts.outline().round();
  }

  @Override
  public Allocation allocation() {
    return parts.outline().decision().allocation();
  }

  @Override
  public Plan plan() {
    return parts.outline().decision().plan();
  }

  @Override
  public List<Belief> beliefs() {
    return parts.outline().learnt().beliefs();
  }

  @Override
  public Allocation observe(Observation observation, Network next) {
    if (!hasSameLinks(observation.network()) || !hasSameLinks(next)) {
      throw new BadInputException(
          "the round is about other links than the network has; send the network again");
    }
    refresh();
    roster.setRound(round() + 1);
    try {
      perform(new Task(Action.OBSERVE, setup().with(next, setup().estimates()), observation));
    } finally {
      roster.setRound(round());
    }
    return allocation();
  }

  @Override
  public Allocation reshape(Network next, List<Estimate> estimates) {
    refresh();
    perform(new Task(Action.RESHAPE, setup().with(next, estimates), null));
    return allocation();
  }

  @Override
  public void use(Kind kind, Choice choice) {
    try {
      attempt(new Task(Action.SWAP, setup(), null), roster.runningWith(kind, choice));
    } catch (Blame blame) {
      Setback setback = blame.setback();
      throw setback.cause() == Cause.REFUSED
          ? new BadInputException(setback.mistake())
          : Roster.fault(setback.kind(), choice, setback.reason());
    }
    roster.use(kind, choice);
    wanted = wanted.with(kind, choice);
  }

  /** The members follow with the next order. */
  @Override
  public void refresh() {
    roster.refresh();
  }

  @Override
  public Snapshot snapshot() {
    Snapshot state = parts.snapshot();
    return new Snapshot(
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
    parts.close();
  }

  private void perform(Task task) {
    for (int tries = 1; ; tries++) {
      try {
        attempt(task, roster.running());
        return;
      } catch (Blame blame) {
        Setback setback = blame.setback();
        if (setback.cause() == Cause.REFUSED && task.action() == Action.START) {
          throw new BadInputException(setback.mistake(), blame);
        }
        roster.blame(setback.kind(), setback.reason(), blame.getCause());
        if (tries == TRIES) {
          throw new Unavailable(
              "no " + setback.kind() + " works: the last " + setback.reason(), blame);
        }
      }
    }
  }

  /**
   * New links, estimates and priors restart the inference only where they make a difference, which
   * would leave the parts out of step. So the network is gathered into one part for them.
   */
  private void attempt(Task task, Map<Kind, Selection> services) {
    services.forEach(this::requireOnMembers);
    Terms terms = termsOf(services);
    if (task.action() != Action.START && !terms.keeps(Kind.PRIOR, priorInForce)) {
      run(new Task(Action.ADOPT_PRIOR, setup(), null), services, 1);
    }
    priorInForce = terms;
    Setup next = task.setup();
    boolean relinked =
        !hasSameLinks(next.network()) || !next.estimates().equals(setup().estimates());
    run(task, services, relinked ? 1 : partsFor(services, next));
    placement = describe(services, next);
  }

  private void run(Task task, Map<Kind, Selection> services, int count) {
    Parts before = parts;
    Parts next =
        count == before.count()
            ? before
            : new Parts(fabric, count, before.snapshot(), roster::count);
    try {
      next.run(task, supervisor.deadline(), services);
      parts = next;
    } finally {
      if (next != before) {
        (parts == next ? before : next).close();
      }
    }
  }

  private void requireOnMembers(Kind kind, Selection selection) {
    Optional<String> objection = fabric.objection(selection.offer());
    if (objection.isPresent()) {
      throw new Blame(
          new Setback(Cause.REFUSED, kind, "was refused: " + objection.get(), objection.get()));
    }
  }

  private int partsFor(Map<Kind, Selection> services, Setup setup) {
    return unpartitioned(services).isEmpty()
        ? Math.max(1, Math.min(fabric.size(), setup.network().linkCount()))
        : 1;
  }

  private String describe(Map<Kind, Selection> services, Setup setup) {
    if (parts.count() > 1) {
      return "links in " + parts.count() + " parts: " + parts.whereabouts();
    }
    String all = "all links on one member, " + parts.whereabouts();
    List<String> culprits = unpartitioned(services);
    if (!culprits.isEmpty()) {
      return all + ", because " + String.join(" and ", culprits) + " cannot run partitioned";
    }
    return partsFor(services, setup) > 1 ? all + ", until the next round" : all;
  }

  private boolean hasSameLinks(Network network) {
    return network.linkIds().equals(parts.outline().setup().network().linkIds());
  }

  private static List<String> unpartitioned(Map<Kind, Selection> services) {
    return services.values().stream()
        .map(Selection::offer)
        .filter(offer -> COLLECTIVE.contains(offer.kind()) && !offer.partitioned())
        .map(offer -> offer.kind() + " " + offer.name())
        .toList();
  }

  private static Terms termsOf(Map<Kind, Selection> services) {
    return Terms.of(Terms.Origin.MEMORY, null, services);
  }
}
