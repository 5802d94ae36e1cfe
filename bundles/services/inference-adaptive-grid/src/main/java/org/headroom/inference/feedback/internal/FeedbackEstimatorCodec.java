package org.headroom.inference.feedback.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.headroom.api.BadInputException.requireBetween;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.inference.feedback.internal.ExpectedCounts.Count;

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
    FlowDetectionCounts counts = estimator.flowCounts();
    List<byte[]> ids = counts.flowIds().stream().map(id -> id.getBytes(UTF_8)).toList();
    int size = 2 * Integer.BYTES + Double.BYTES * Count.values().length;
    ByteBuffer out =
        ByteBuffer.allocate(size + ids.stream().mapToInt(id -> id.length + LEAST_FLOW_BYTES).sum());
    out.putInt(HEADER);
    Stream.of(Count.values()).mapToDouble(estimator.pooled()::get).forEach(out::putDouble);
    out.putInt(ids.size());
    for (int flow = 0; flow < ids.size(); flow++) {
      out.putInt(ids.get(flow).length).put(ids.get(flow));
      out.putFloat(counts.exposed()[flow]).putFloat(counts.detected()[flow]);
    }
    return out.array();
  }

  /** Empty if the bytes are of another format, or damaged. */
  public static Optional<FeedbackEstimator> read(byte[] bytes) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      if (in.readInt() != HEADER) {
        return Optional.empty();
      }
      ExpectedCounts pooled = new ExpectedCounts();
      for (Count count : Count.values()) {
        pooled.add(count, count(in.readDouble()));
      }
      int flows =
          (int) requireBetween("flows", in.readInt(), 0, (double) bytes.length / LEAST_FLOW_BYTES);
      String[] ids = new String[flows];
      FlowDetectionCounts counts = FlowDetectionCounts.blank(Arrays.asList(ids));
      for (int flow = 0; flow < flows; flow++) {
        ids[flow] = new String(in.readNBytes(in.readInt()), UTF_8);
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
