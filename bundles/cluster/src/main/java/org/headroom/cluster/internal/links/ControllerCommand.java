package org.headroom.cluster.internal.links;

import static org.headroom.controller.ValueCodec.readText;
import static org.headroom.controller.ValueCodec.writeText;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.headroom.api.Observation;
import org.headroom.controller.Controller;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.SnapshotCodec;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/**
 * What a controller is asked to do.
 *
 * @param setup what it is in charge of afterwards
 * @param seen the round that it closes, if it closes one
 */
record ControllerCommand(Action action, ControllerSetup setup, @Nullable Observation seen) {
  /** Whatever the action, the services that the command names take over first. */
  enum Action {
    START,
    OBSERVE,
    RESHAPE,
    SWAP,
    /** Gives links that have carried nothing the beliefs of a new prior. */
    ADOPT_PRIOR
  }

  static ControllerCommand read(DataInput in, PartCodec codec, ServiceChoices choices)
      throws IOException {
    return new ControllerCommand(
        Action.valueOf(readText(in)),
        SnapshotCodec.readSetup(in, codec::readNetwork).with(choices),
        in.readBoolean() ? codec.readObservation(in) : null);
  }

  void write(DataOutput out, PartCodec codec) throws IOException {
    writeText(out, action.name());
    // The header names the services.
    SnapshotCodec.writeSetup(out, setup.with(ServiceChoices.DEFAULTS), codec::writeNetwork);
    out.writeBoolean(seen != null);
    if (seen != null) {
      codec.writeObservation(out, seen);
    }
  }

  ControllerCommand cut(PartSplitter splitter, int part) {
    return new ControllerCommand(
        action, splitter.cut(setup, part), seen == null ? null : splitter.cut(seen, part));
  }

  void applyTo(Controller controller) {
    if (seen != null) {
      controller.observe(seen, setup.network());
    } else if (action == Action.RESHAPE) {
      controller.reshape(setup.network(), setup.estimates());
    } else if (action == Action.ADOPT_PRIOR) {
      controller.use(ServiceKind.PRIOR, setup.services().get(ServiceKind.PRIOR));
    }
  }
}
