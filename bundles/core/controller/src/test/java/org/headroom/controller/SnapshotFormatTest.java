package org.headroom.controller;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.headroom.api.Allocation;
import org.headroom.api.Estimate;
import org.headroom.api.Histogram;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Diagnosis;
import org.headroom.api.service.Finding;
import org.headroom.api.service.FoundLink;
import org.headroom.api.service.Plan;
import org.headroom.controller.ControllerSnapshot.Decision;
import org.headroom.controller.ControllerSnapshot.Learnt;
import org.headroom.registry.ServiceChoices;
import org.headroom.registry.ServiceKind;
import org.junit.jupiter.api.Test;

/** The stored layout follows the records' components, so a change to one must fail here. */
class SnapshotFormatTest {
  private static final Network NETWORK =
      Network.builder().link("a").flow("f", Utility.log(1), 0).build();
  private static final ControllerSnapshot SNAPSHOT =
      new ControllerSnapshot(
          new ControllerSetup(
              NETWORK,
              List.of(new Estimate(2, 3)),
              ServiceChoices.parse(Map.of("policy", "risk:b=1,a=2", "solver", "dual")),
              4,
              5),
          6,
          new Learnt(
              List.of(new LogNormal(7, 8)),
              List.of(Histogram.of(Values.of(1, 2), Values.of(1))),
              Values.of(9),
              List.of(),
              List.of(),
              new Diagnosis(true, Values.of(10), Values.of(11), Map.of("f", 0.5, "e", 0.25)),
              List.of(new Finding(Finding.Type.LIMITED, "f", 12)),
              List.of(new FoundLink("x", List.of("f"), new LogNormal(13, 14), 0.75))),
          new Decision(
              new Plan.Capacities(Values.of(15)),
              new Allocation(Values.of(16), Values.of(17), Values.of(18)),
              true),
          Map.of(ServiceKind.POLICY, new SavedServiceState("risk", new byte[] {19})),
          List.of(new ServiceEvent(20, ServiceKind.SOLVER, ServiceEvent.Type.SWAP, "dual", "why")),
          Map.of("solver.unsettled", 21L, "policy.raised", 22L));

  @Test
  void aSnapshotIsWrittenInFormat3() throws IOException {
    assertThat(encode(SNAPSHOT)).isEqualTo(stored());
  }

  @Test
  void format3IsReadWithoutLoss() throws IOException {
    DataInput in = new DataInputStream(new ByteArrayInputStream(stored()));
    assertThat(
            encode(
                SnapshotCodec.read(
                    in,
                    unused -> NETWORK,
                    from -> ValueCodec.readObservation(from, NETWORK),
                    SnapshotFormatTest::readInPlace)))
        .isEqualTo(stored());
  }

  static <T> void writeInPlace(DataOutput out, T value, ValueCodec.Writer<T> writer)
      throws IOException {
    writer.write(out, value);
  }

  static <T> T readInPlace(DataInput in, ValueCodec.Reader<T> reader) throws IOException {
    return reader.read(in);
  }

  private static byte[] encode(ControllerSnapshot snapshot) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    SnapshotCodec.write(
        new DataOutputStream(bytes),
        snapshot,
        (out, network) -> {},
        ValueCodec::writeObservation,
        SnapshotFormatTest::writeInPlace);
    return bytes.toByteArray();
  }

  private static byte[] stored() throws IOException {
    try (InputStream in = SnapshotFormatTest.class.getResourceAsStream("/snapshot-3.hex")) {
      return HexFormat.of().parseHex(new String(in.readAllBytes(), UTF_8).replaceAll("\\s", ""));
    }
  }
}
