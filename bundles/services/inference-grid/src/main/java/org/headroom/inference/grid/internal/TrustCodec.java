package org.headroom.inference.grid.internal;

import static org.headroom.api.BadInputException.requireBetween;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/**
 * The saved state. Beliefs are the controller's to keep, and open rounds are closed by a restart.
 */
final class TrustCodec {
  /** "GRD" and the format's version. */
  private static final int HEADER = 0x47524401;

  /** An empty id's length, and two floats. */
  private static final int LEAST_FLOW_BYTES = 12;

  private TrustCodec() {}

  static byte[] write(Trust trust) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(HEADER);
      Tally pooled = trust.pooled();
      for (Tally.Count count : Tally.Count.values()) {
        out.writeDouble(pooled.get(count));
      }
      Habits habits = trust.habits();
      out.writeInt(habits.flowIds().size());
      for (int flow = 0; flow < habits.flowIds().size(); flow++) {
        byte[] id = habits.flowIds().get(flow).getBytes(StandardCharsets.UTF_8);
        out.writeInt(id.length);
        out.write(id);
        out.writeFloat(habits.exposed(flow));
        out.writeFloat(habits.detected(flow));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Empty if the bytes are of another format, or damaged. */
  static Optional<Trust> read(byte[] bytes) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      if (in.readInt() != HEADER) {
        return Optional.empty();
      }
      Tally pooled = new Tally();
      for (Tally.Count count : Tally.Count.values()) {
        pooled.add(count, count(in.readDouble()));
      }
      int flows =
          (int) requireBetween("flows", in.readInt(), 0, (double) bytes.length / LEAST_FLOW_BYTES);
      String[] ids = new String[flows];
      Habits habits = Habits.blank(Arrays.asList(ids));
      for (int flow = 0; flow < flows; flow++) {
        ids[flow] = new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
        habits.set(flow, count(in.readFloat()), count(in.readFloat()));
      }
      return Optional.of(new Trust(pooled, habits));
    } catch (IOException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private static double count(double value) {
    return requireBetween("a count", value, 0, Float.MAX_VALUE);
  }
}
