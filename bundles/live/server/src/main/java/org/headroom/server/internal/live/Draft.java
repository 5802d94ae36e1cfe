package org.headroom.server.internal.live;

import java.util.List;
import java.util.Map;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.controller.Choice;
import org.headroom.controller.Control;
import org.headroom.controller.Kind;
import org.headroom.store.Checkpoint;
import org.headroom.store.Declaration;
import org.headroom.store.Ledger;
import org.jspecify.annotations.Nullable;

/** A change to a network in the making. Nobody sees it until the {@link Keeper} has stored it. */
final class Draft {
  private final Control control;
  private final State before;
  private Declaration declaration;
  private Map<String, Long> members;
  private String receipt;
  private Ledger.@Nullable Closing closing;
  private boolean changed;

  Draft(Control control, State before) {
    this.control = control;
    this.before = before;
    declaration = before.declaration();
    members = before.checkpoint().members();
    receipt = before.checkpoint().receipt();
  }

  State before() {
    return before;
  }

  Allocation allocation() {
    return control.allocation();
  }

  List<Belief> beliefs() {
    return control.beliefs();
  }

  void refresh() {
    control.refresh();
  }

  void use(Kind kind, Choice choice) {
    control.use(kind, choice);
    changed = true;
  }

  void reshape(Network network, List<Estimate> estimates) {
    control.reshape(network, estimates);
    changed = true;
  }

  void close(Ledger.Closing round, Network next, String newReceipt) {
    control.observe(round.observation(), next);
    closing = round;
    receipt = newReceipt;
    changed = true;
  }

  void declare(Declaration next) {
    declaration = next;
    changed = true;
  }

  void admit(Map<String, Long> next) {
    if (!next.equals(members)) {
      members = next;
      changed = true;
    }
  }

  boolean isChanged() {
    return changed;
  }

  Checkpoint checkpoint() {
    return new Checkpoint(control.snapshot(), declaration, members, receipt);
  }

  Ledger.@Nullable Closing closing() {
    return closing;
  }
}
