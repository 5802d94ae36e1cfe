package org.headroom.cluster.internal.links;

import java.util.Optional;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.headroom.controller.ControllerSnapshot;
import org.headroom.controller.RecordCodec;
import org.headroom.controller.RecordedNumbers;

/** A part's answer to a {@link PartOrder}: a result or a failure. */
record PartReply(Optional<Result> result, Optional<PartFailure.Report> failure) {
  private static final Observation LEFT_OUT =
      Observation.of(Network.builder().build(), Values.of(), flow -> Signal.UNKNOWN);

  /** The client has the network and the observations, so only the number of those is sent. */
  private static final RecordCodec CODEC =
      RecordCodec.STANDARD
          .writing(Network.class, (out, network) -> {})
          .with(Observation.class, (out, seen) -> {}, in -> LEFT_OUT);

  /**
   * What a part shows of its state after a command.
   *
   * @param state without the services' own; its counts are those of this command alone
   * @param recorded what its services recorded during this command
   */
  record Result(ControllerSnapshot state, RecordedNumbers recorded) {}

  static PartReply decode(byte[] bytes, Network own) {
    return CODEC.reading(Network.class, in -> own).decode(bytes, PartReply.class);
  }

  byte[] encode() {
    return CODEC.encode(this);
  }
}
