package org.headroom.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.time.Duration;
import org.headroom.api.Histogram;
import org.headroom.api.Values;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Prior;
import org.junit.jupiter.api.Test;

class SnapshotTest {
  private final Shelf shelf = new Shelf();

  @Test
  void aResumedControllerGoesOnToTheSameBits() throws IOException {
    Controller original = learnt();
    Controller resumed =
        Controller.resume(Supervisor.strict(shelf), decode(encode(original.snapshot())));
    assertThat(resumed.beliefs()).isEqualTo(original.beliefs());
    assertThat(resumed.observe(Shelf.congested(resumed)))
        .isEqualTo(original.observe(Shelf.congested(original)));
    assertThat(encode(resumed.snapshot())).isEqualTo(encode(original.snapshot()));
  }

  @Test
  void aMissingPluginLosesNothingAndStaysWanted() {
    Controller original = learnt();
    shelf.remove("random");
    Supervisor supervisor = Supervisor.tolerant(shelf, Duration.ofMinutes(1));
    Controller resumed = Controller.resume(supervisor, original.snapshot());
    assertThat(resumed.round()).isEqualTo(30);
    assertThat(resumed.allocation()).isEqualTo(original.allocation());
    assertThat(resumed.setup().lineup().get(Kind.POLICY).name()).isEqualTo("random");
    assertThat(supervisor.events()).last().extracting(Event::type).isEqualTo(Event.Type.FALLBACK);
  }

  @Test
  void aLaterFormatIsRefused() throws IOException {
    byte[] bytes = encode(learnt().snapshot());
    bytes[3] = 9;
    assertThatThrownBy(() -> decode(bytes)).hasMessageContaining("format 9");
  }

  private Controller learnt() {
    shelf.put(
        Kind.PRIOR,
        "lognormal",
        (Prior.Factory)
            context -> (link, estimate) -> Histogram.of(Values.of(1, 2, 7), Values.of(1, 2)));
    shelf.put(
        Kind.POLICY,
        "random",
        (Policy.Factory) context -> now -> now.aim(link -> 1 + now.random(link).nextDouble()));
    Controller controller =
        Controller.start(Supervisor.strict(shelf), Shelf.setup(Lineup.DEFAULTS));
    controller.use(Kind.POLICY, Choice.parse("random:share=0.5"));
    for (int round = 0; round < 30; round++) {
      controller.observe(Shelf.congested(controller));
    }
    return controller;
  }

  private static byte[] encode(Snapshot snapshot) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    SnapshotCodec.write(
        new DataOutputStream(bytes),
        snapshot,
        ValueCodec::writeNetwork,
        ValueCodec::writeObservation);
    return bytes.toByteArray();
  }

  private static Snapshot decode(byte[] bytes) throws IOException {
    return SnapshotCodec.read(
        new DataInputStream(new ByteArrayInputStream(bytes)),
        in -> ValueCodec.readNetwork(in).build(),
        in -> ValueCodec.readObservation(in, Shelf.NETWORK));
  }
}
