package org.headroom.server.internal.live;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.collections.api.map.primitive.ObjectLongMap;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.common.Digests;
import org.headroom.server.internal.live.RequestRefusedException.Reason;
import org.headroom.topology.ImplicitLink;
import org.jspecify.annotations.Nullable;

/** Flows that join, leave and lose their leases. Those that come at once share one solve. */
public final class FlowMembership {
  private static final SecureRandom RANDOM = new SecureRandom();

  private final NetworkTransactions transactions;
  private final FlowLeases leases;
  private final GroupCommit<Consumer<EditedFlows>> edits = new GroupCommit<>(this::decide);
  private final LongAdder leasesLost;

  FlowMembership(NetworkTransactions transactions, FlowLeases leases, LongAdder leasesLost) {
    this.transactions = transactions;
    this.leases = leases;
    this.leasesLost = leasesLost;
    transactions.state().checkpoint().members().keySet().forEach(leases::grant);
  }

  /**
   * Adds a flow, or changes it.
   *
   * @param machine the address of a caller that has only the join token; else null
   * @param describe makes the flow from what is known of it, if it is present or in the file
   * @return the number that its token is made of
   */
  public long join(
      String id,
      @Nullable String machine,
      Function<Optional<FlowDefinition>, FlowDefinition> describe) {
    FlowDefinition.requireId(id);
    AtomicLong number = new AtomicLong();
    submit(
        edited -> {
          requireOwner(edited.members, id, machine);
          Network declared = transactions.state().declaration().network();
          Optional<FlowDefinition> present = edited.find(id);
          FlowDefinition flow = describe.apply(present.or(() -> FlowDefinition.find(declared, id)));
          requireRoute(id, flow, transactions.state().declaration());
          requireSameFairness(id, flow, declared, edited);
          if (present.isEmpty()) {
            transactions.server.settings().requireFlows(edited.count() + 1);
          }
          number.set(edited.put(id, flow, () -> newNumber(machine)));
          leases.renew(id);
        });
    leases.grant(id);
    return number.get();
  }

  public void leave(String id) {
    submit(
        edited -> {
          if (!edited.remove(id)) {
            throw RequestRefusedException.noFlow(id);
          }
        });
    leases.end(id);
  }

  /** Refuses a machine that has only the join token, if another has joined the flow. */
  public void requireOwner(String id, @Nullable String machine) {
    requireOwner(transactions.state().checkpoint().members(), id, machine);
  }

  public void renew(String id) {
    leases.renew(id);
  }

  /** Removes the flows that have stayed away. */
  void expire() {
    Duration lease = transactions.state().declaration().lease();
    if (leases.lapsed(lease).isEmpty()) {
      return;
    }
    List<String> gone = new ArrayList<>();
    // Asked again, since a flow may have come back while this waited for its lock.
    submit(edited -> leases.lapsed(lease).stream().filter(edited::remove).forEach(gone::add));
    leasesLost.add(gone.size());
    Network network = transactions.state().network();
    leases.lapsed(lease).stream().filter(id -> network.flow(id) < 0).forEach(leases::end);
  }

  /** An edit that is refused must not take the others of its group along. */
  private void submit(Consumer<EditedFlows> edit) {
    List<RuntimeException> refusal = new ArrayList<>();
    edits.submit(
        edited -> {
          try {
            edit.accept(edited);
          } catch (RequestRefusedException | BadInputException e) {
            refusal.add(e);
          }
        });
    if (!refusal.isEmpty()) {
      throw refusal.get(0);
    }
  }

  private void decide(List<Consumer<EditedFlows>> group) {
    transactions.change(
        change -> {
          EditedFlows edited = new EditedFlows(change.before);
          group.forEach(edit -> edit.accept(edited));
          edited.applyTo(change);
        });
  }

  private static void requireOwner(
      ObjectLongMap<String> members, String id, @Nullable String machine) {
    long number = members.get(id);
    if (machine != null && members.containsKey(id) && number != ownedBy(machine, number)) {
      throw Reason.FORBIDDEN.because(
          "another machine or the administrator has joined flow '%s'; choose another id, or wait until its lease ends"
              .formatted(id));
    }
  }

  private static long newNumber(@Nullable String machine) {
    return machine == null ? RANDOM.nextLong() : ownedBy(machine, RANDOM.nextLong());
  }

  /**
   * Puts a digest of the address and the upper half in the lower half, so the store has the owner.
   */
  private static long ownedBy(String machine, long number) {
    long upper = number >>> Integer.SIZE;
    return (upper << Integer.SIZE) | Integer.toUnsignedLong((int) Digests.seed(upper, machine));
  }

  /** The builder refuses a mix too, but for the whole group, and it cannot see absent flows. */
  private static void requireSameFairness(
      String id, FlowDefinition flow, Network declared, EditedFlows edited) {
    boolean maxMin = flow.utility().isMaxMin();
    boolean othersAreMaxMin =
        declared.flowCount() > 0
            ? declared.isMaxMin()
            : edited.anyBut(id).orElse(flow).utility().isMaxMin();
    if (maxMin != othersAreMaxMin) {
      throw new BadInputException(
          "flow '%s' must %shave alpha max-min, since either all flows of a network have it or none; leave 'alpha' out"
              .formatted(id, maxMin ? "not " : ""));
    }
  }

  /** Has the builder judge the route, on a network of the known links that it names. */
  private static void requireRoute(String id, FlowDefinition flow, NetworkDeclaration declared) {
    Network network = declared.network();
    if (flow.isUnrouted() && network.link(ImplicitLink.ID) < 0) {
      ImplicitLink.requireNoMap(!declared.layout().ends().isEmpty());
      return;
    }
    NetworkBuilder builder = Network.builder();
    flow.route().stream().filter(link -> network.link(link) >= 0).distinct().forEach(builder::link);
    builder.flow(id, flow.utility(), flow.route());
  }
}
