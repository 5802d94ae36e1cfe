package org.headroom.store;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.controller.NetworkDifference;
import org.headroom.controller.RecordCodec;
import org.headroom.controller.ValueCodec;
import org.jspecify.annotations.Nullable;

/**
 * The networks of a checkpoint. One that differs little from a network that is stored whole, its
 * <em>base</em>, is stored as the difference, so that a join does not write all flows again.
 */
final class NetworkValues {
  /** In place of a whole network's number: the numbers of a base and of an edit follow. */
  private static final long EDITED = 0;

  /** A network is stored whole once more than one flow in this many differs from the base. */
  private static final int FLOWS_PER_CHANGE = 16;

  static final ValueCodec.Reader<Network> WHOLE = in -> ValueCodec.readNetwork(in).build();
  private static final RecordCodec EDITS =
      RecordCodec.STANDARD.with(Network.class, ValueCodec::writeNetwork, WHOLE);

  private IdentityHashMap<Network, Form> forms = new IdentityHashMap<>();
  private @Nullable Network base;

  /** How a network is stored; the base itself has no edit. */
  private record Form(Network base, @Nullable Edit edit) {}

  private record Edit(List<String> left, Network joined) {}

  /** Writes the networks of a checkpoint in which {@code current} is in force. */
  ValueCodec.Writer<Network> writer(Network current, CheckpointValues.Writing values) {
    IdentityHashMap<Network, Form> known = forms;
    IdentityHashMap<Network, Form> used = new IdentityHashMap<>();
    base = known.computeIfAbsent(current, this::formOf).base();
    forms = used;
    return (out, network) -> {
      Form form = known.computeIfAbsent(network, this::formOf);
      used.put(network, form);
      Edit edit = form.edit();
      if (edit != null) {
        out.writeLong(EDITED);
        values.write(out, edit, EDITS::write);
      }
      values.write(out, form.base(), ValueCodec::writeNetwork);
    };
  }

  /** Gives the same object for a network that a checkpoint refers to more than once. */
  ValueCodec.Reader<Network> reader(CheckpointValues.Reading values) {
    Map<Long, Network> edited = new HashMap<>();
    return in -> {
      long number = in.readLong();
      long editNumber = number == EDITED ? in.readLong() : EDITED;
      Network whole =
          values.shared(number == EDITED ? in.readLong() : number, Network.class, WHOLE);
      Edit edit =
          number == EDITED ? values.shared(editNumber, Edit.class, EDITS.reader(Edit.class)) : null;
      Network network =
          edit == null
              ? whole
              : edited.computeIfAbsent(
                  editNumber, unused -> whole.without(new HashSet<>(edit.left)).plus(edit.joined));
      forms.put(network, new Form(whole, edit));
      base = base == null ? whole : base;
      return network;
    };
  }

  private Form formOf(Network network) {
    Network from = base;
    if (from != null
        && from.linkIds().equals(network.linkIds())
        && from.rules().equals(network.rules())) {
      NetworkDifference difference = NetworkDifference.between(from, network);
      int changes = difference.left().size() + difference.joined();
      if (changes <= network.flowCount() / FLOWS_PER_CHANGE) {
        List<String> left = difference.left().stream().map(from.flowIds()::get).toList();
        return new Form(from, new Edit(left, lastFlows(network, difference.joined())));
      }
    }
    return new Form(network, null);
  }

  private static Network lastFlows(Network network, int count) {
    NetworkBuilder builder = network.linksBuilder();

    for (int flow = network.flowCount() - count; flow < network.flowCount(); flow++) {
      int[] route = network.routes().row(flow).toArray();
      builder.flow(network.flowIds().get(flow), network.utility(flow), route);
    }
    return builder.build();
  }
}
