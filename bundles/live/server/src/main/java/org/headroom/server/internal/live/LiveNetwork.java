package org.headroom.server.internal.live;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.headroom.controller.Choice;
import org.headroom.controller.Kind;
import org.headroom.controller.SlotStatus;
import org.headroom.controller.Unavailable;
import org.headroom.store.Ledger;
import org.headroom.store.RoundLog;
import org.jspecify.annotations.Nullable;

/** One network that is being steered. Any thread may call it. */
public final class LiveNetwork {
  private final String id;
  private final Surroundings around;
  private final Ledger ledger;
  private final @Nullable Simulation simulation;
  private final History history = new History();
  private final Leases leases = new Leases(System::nanoTime);
  private final Keeper keeper;
  private final Membership membership;
  private final Rounds rounds;
  private final Pacer pacer;

  LiveNetwork(
      String id,
      Surroundings around,
      Ledger ledger,
      Keeper.@Nullable Birth birth,
      @Nullable Simulation simulation) {
    this.id = id;
    this.around = around;
    this.ledger = ledger;
    this.simulation = simulation;
    Consumer<String> log = line -> around.log().accept("network " + id + ": " + line);
    Consumer<State> listener = new EventLog(log).andThen(history::add);
    keeper =
        new Keeper(
            id,
            around,
            ledger,
            birth,
            () -> simulation == null ? null : simulation.truth(),
            listener);
    membership = new Membership(keeper, leases, around.rules());
    rounds = new Rounds(keeper, ledger.inbox(), leases, around.rules());
    ledger.inbox().seal().byFlow().keySet().forEach(leases::grant);
    pacer = new Pacer(() -> state().declaration().round(), this::closeRound, this::upkeep, log);
    pacer.start("headroom-network-" + id);
  }

  public String id() {
    return id;
  }

  public State state() {
    return keeper.state();
  }

  /** The state to hand out rates from, which a minority of a cluster must not do. */
  public State stateInCharge() {
    around.host().requireQuorum();
    return state();
  }

  public boolean isSimulated() {
    return simulation != null;
  }

  public Membership membership() {
    requireReal();
    return membership;
  }

  public Rounds rounds() {
    requireReal();
    return rounds;
  }

  /** Since the server started. */
  public long reportCount() {
    return rounds.reportCount();
  }

  /** Since the server started. */
  public long leasesLost() {
    return membership.lapses();
  }

  public History history() {
    return history;
  }

  public RoundLog log() {
    return ledger.log();
  }

  public Duration closesIn() {
    return pacer.closesIn();
  }

  /** A line for each thing that is not as it was asked to be. */
  public List<String> problems(State state) {
    return Stream.concat(
            state.services().stream().map(SlotStatus::problem).filter(Objects::nonNull),
            pacer.problems().stream())
        .toList();
  }

  public State use(Kind kind, Choice choice) {
    return keeper.change(
        draft -> {
          if (kind == Kind.SIMULATOR && simulation != null) {
            simulation.use(choice);
          } else {
            draft.use(kind, choice);
          }
        });
  }

  /** Follows the installed services, so that an idle network keeps no old plugin alive. */
  private void refresh() {
    keeper.change(
        draft -> {
          draft.refresh();
          if (simulation != null) {
            simulation.refresh();
          }
        });
  }

  void change(Proposal proposal) {
    requireReal();
    keeper.change(draft -> proposal.applyTo(draft, around.rules().get()));
  }

  void close(boolean delete) {
    keeper.close(delete);
    pacer.stop();
  }

  private void closeRound() {
    if (simulation == null) {
      rounds.closeIfReported();
    } else {
      keeper.change(draft -> simulation.playRound(draft, rounds));
    }
  }

  private void upkeep() {
    try {
      around.host().requireQuorum();
      refresh();
    } catch (Unavailable e) {
      leases.renewAll();
      throw e;
    }
    membership.expire();
  }

  private void requireReal() {
    if (simulation != null) {
      throw new Problem(
          409,
          "the simulator plays the flows of '"
              + id
              + "'; create a network with another id for your own");
    }
  }
}
