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
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.topology.ImplicitLink;

/** Flows that join, leave and lose their leases. Those that come at once share one solve. */
public final class FlowMembership {
  private static final SecureRandom RANDOM = new SecureRandom();

  private final NetworkTransactions transactions;
  private final FlowLeases leases;
  private final GroupCommit<Consumer<EditedFlows>> edits = new GroupCommit<>(this::decide);
  private final LongAdder leasesLost = new LongAdder();

  FlowMembership(NetworkTransactions transactions, FlowLeases leases) {
    this.transactions = transactions;
    this.leases = leases;
    transactions.state().checkpoint().members().keySet().forEach(leases::grant);
  }

  /**
   * Adds a flow, or changes it.
   *
   * @param describe makes the flow from what is known of it, if it is present or in the file
   * @return the number that its token is made of
   */
  public long join(String id, Function<Optional<FlowDefinition>, FlowDefinition> describe) {
    FlowDefinition.requireId(id);
    AtomicLong number = new AtomicLong();
    submit(
        edited -> {
          Network declared = transactions.state().declaration().network();
          Optional<FlowDefinition> present = edited.find(id);
          FlowDefinition flow = describe.apply(present.or(() -> FlowDefinition.find(declared, id)));
          requireRoute(id, flow, transactions.state().declaration());
          requireSameFairness(id, flow, declared, edited);
          if (present.isEmpty()) {
            transactions.server.settings().requireFlows(edited.count() + 1);
          }
          number.set(edited.put(id, flow, RANDOM::nextLong));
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

  public void renew(String id) {
    leases.renew(id);
  }

  /** How many leases have been lost since the server started. */
  long leasesLost() {
    return leasesLost.sum();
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
