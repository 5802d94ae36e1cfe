package org.headroom.inference.feedback.internal;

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
public final class FeedbackEstimatorCodec {
  /** "GRD" and the format's version. */
  private static final int HEADER = 0x47524401;

  /** An empty id's length, and two floats. */
  private static final int LEAST_FLOW_BYTES = 12;

  private FeedbackEstimatorCodec() {}

  public static byte[] write(FeedbackEstimator estimator) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.writeInt(HEADER);
      ExpectedCounts pooled = estimator.pooled();
      for (ExpectedCounts.Count count : ExpectedCounts.Count.values()) {
        out.writeDouble(pooled.get(count));
      }
      FlowDetectionCounts counts = estimator.flowCounts();
      out.writeInt(counts.flowIds().size());
      for (int flow = 0; flow < counts.flowIds().size(); flow++) {
        byte[] id = counts.flowIds().get(flow).getBytes(StandardCharsets.UTF_8);
        out.writeInt(id.length);
        out.write(id);
        out.writeFloat(counts.exposed(flow));
        out.writeFloat(counts.detected(flow));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Empty if the bytes are of another format, or damaged. */
  public static Optional<FeedbackEstimator> read(byte[] bytes) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      if (in.readInt() != HEADER) {
        return Optional.empty();
      }
      ExpectedCounts pooled = new ExpectedCounts();
      for (ExpectedCounts.Count count : ExpectedCounts.Count.values()) {
        pooled.add(count, count(in.readDouble()));
      }
      int flows =
          (int) requireBetween("flows", in.readInt(), 0, (double) bytes.length / LEAST_FLOW_BYTES);
      String[] ids = new String[flows];
      FlowDetectionCounts counts = FlowDetectionCounts.blank(Arrays.asList(ids));
      for (int flow = 0; flow < flows; flow++) {
        ids[flow] = new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
        counts.set(flow, count(in.readFloat()), count(in.readFloat()));
      }
      return Optional.of(new FeedbackEstimator(pooled, counts));
    } catch (IOException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private static double count(double value) {
    return requireBetween("a count", value, 0, Float.MAX_VALUE);
  }
}
