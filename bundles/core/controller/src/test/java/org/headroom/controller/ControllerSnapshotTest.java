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
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;
import org.junit.jupiter.api.Test;

class ControllerSnapshotTest {
  private final FakeCatalog catalog = new FakeCatalog();

  @Test
  void aResumedControllerGoesOnToTheSameBits() throws IOException {
    Controller original = learnt();
    Controller resumed =
        Controller.resume(ServiceSupervisor.strict(catalog), decode(encode(original.snapshot())));
    assertThat(resumed.beliefs()).isEqualTo(original.beliefs());
    assertThat(resumed.observe(FakeCatalog.congested(resumed)))
        .isEqualTo(original.observe(FakeCatalog.congested(original)));
    assertThat(encode(resumed.snapshot())).isEqualTo(encode(original.snapshot()));
  }

  @Test
  void aMissingPluginLosesNothingAndStaysWanted() {
    Controller original = learnt();
    catalog.remove("random");
    ServiceSupervisor supervisor = ServiceSupervisor.tolerant(catalog, Duration.ofMinutes(1));
    Controller resumed = Controller.resume(supervisor, original.snapshot());
    assertThat(resumed.round()).isEqualTo(30);
    assertThat(resumed.allocation()).isEqualTo(original.allocation());
    assertThat(resumed.setup().services().get(ServiceKind.POLICY).name()).isEqualTo("random");
    assertThat(supervisor.events())
        .last()
        .extracting(ServiceEvent::type)
        .isEqualTo(ServiceEvent.Type.FALLBACK);
  }

  @Test
  void aLaterFormatIsRefused() throws IOException {
    byte[] bytes = encode(learnt().snapshot());
    bytes[3] = 9;
    assertThatThrownBy(() -> decode(bytes)).hasMessageContaining("format 9");
  }

  private Controller learnt() {
    catalog.put(
        ServiceKind.PRIOR,
        "lognormal",
        (Prior.Factory)
            context -> (link, estimate) -> Histogram.of(Values.of(1, 2, 7), Values.of(1, 2)));
    catalog.put(
        ServiceKind.POLICY,
        "random",
        (Policy.Factory) context -> now -> now.aim(link -> 1 + now.random(link).nextDouble()));
    Controller controller =
        Controller.start(
            ServiceSupervisor.strict(catalog), FakeCatalog.setup(ServiceChoices.DEFAULTS));
    controller.use(ServiceKind.POLICY, ServiceChoice.parse("random:share=0.5"));
    for (int round = 0; round < 30; round++) {
      controller.observe(FakeCatalog.congested(controller));
    }
    return controller;
  }

  private static byte[] encode(ControllerSnapshot snapshot) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    SnapshotCodec.write(
        new DataOutputStream(bytes),
        snapshot,
        ValueCodec::writeNetwork,
        ValueCodec::writeObservation,
        SnapshotFormatTest::writeInPlace);
    return bytes.toByteArray();
  }

  private static ControllerSnapshot decode(byte[] bytes) throws IOException {
    return SnapshotCodec.read(
        new DataInputStream(new ByteArrayInputStream(bytes)),
        in -> ValueCodec.readNetwork(in).build(),
        in -> ValueCodec.readObservation(in, FakeCatalog.NETWORK),
        SnapshotFormatTest::readInPlace);
  }
}
