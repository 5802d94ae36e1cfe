package org.headroom.server.internal.live;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.headroom.api.Belief;
import org.headroom.controller.RecordCodec;
import org.headroom.controller.RecordedNumbers;
import org.headroom.controller.ValueCodec;

/**
 * What the charts show of the start of one round.
 *
 * @param links a number for each link, by the name that it has in the HTTP API
 * @param metrics those of the round before; empty unless the network is simulated
 */
public record ChartFrame(
    long round,
    Instant time,
    Map<String, float[]> links,
    RecordedNumbers metrics,
    RecordedNumbers recorded) {
  /** The quantiles that stand for a belief: its median, within its central 95%. */
  public static final List<Map.Entry<String, Double>> QUANTILES =
      List.of(Map.entry("low", 0.025), Map.entry("median", 0.5), Map.entry("high", 0.975));

  private static final int FORMAT = 1;
  private static final RecordCodec CODEC =
      RecordCodec.STANDARD
          .with(float[].class, ChartFrame::writeColumn, ChartFrame::readColumn)
          .with(
              Instant.class,
              (out, time) -> out.writeLong(time.toEpochMilli()),
              in -> Instant.ofEpochMilli(in.readLong()));

  static ChartFrame of(NetworkState state, RecordedNumbers recorded) {
    List<Belief> beliefs = state.beliefs();
    int size = beliefs.size();
    Map<String, float[]> links = new LinkedHashMap<>();
    for (Map.Entry<String, Double> at : QUANTILES) {
      links.put(at.getKey(), column(size, link -> beliefs.get(link).quantile(at.getValue())));
    }
    links.put("mean", column(size, link -> beliefs.get(link).mean()));
    links.put("load", column(size, state.allocation().loads()::get));
    state.traffic().ifPresent(traffic -> links.put("traffic", column(size, traffic::get)));
    NetworkState.Truth truth = state.truth();
    if (truth != null) {
      links.put("capacity", column(size, truth.capacities()::get));
    }
    RecordedNumbers metrics =
        new RecordedNumbers(truth == null ? Map.of() : truth.metrics(), Map.of());
    return new ChartFrame(state.round(), Instant.now(), links, metrics, recorded);
  }

  /** NaN if this frame has no such number. */
  public double get(String name, int link) {
    float[] column = links.get(name);
    return column == null ? Double.NaN : column[link];
  }

  void write(DataOutput out) throws IOException {
    out.writeByte(FORMAT);
    CODEC.write(out, this);
  }

  static ChartFrame read(DataInput in) throws IOException {
    if (in.readByte() != FORMAT) {
      throw new IOException("a later release wrote it");
    }
    return CODEC.reader(ChartFrame.class).read(in);
  }

  private static void writeColumn(DataOutput out, float[] column) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * column.length);
    bytes.asFloatBuffer().put(column);
    ValueCodec.writeBytes(out, bytes.array());
  }

  private static float[] readColumn(DataInput in) throws IOException {
    FloatBuffer numbers = ByteBuffer.wrap(ValueCodec.readBytes(in)).asFloatBuffer();
    return column(numbers.limit(), numbers::get);
  }

  private static float[] column(int size, IntToDoubleFunction value) {
    float[] column = new float[size];
    for (int link = 0; link < size; link++) {
      column[link] = (float) value.applyAsDouble(link);
    }
    return column;
  }
}
