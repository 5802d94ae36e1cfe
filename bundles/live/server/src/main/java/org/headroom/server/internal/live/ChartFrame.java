package org.headroom.server.internal.live;

import static org.headroom.controller.ValueCodec.readText;
import static org.headroom.controller.ValueCodec.writeText;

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
    Map<String, Double> metrics,
    RecordedNumbers recorded) {
  /** The quantiles that stand for a belief: its median, within its central 95%. */
  public static final List<Map.Entry<String, Double>> QUANTILES =
      List.of(Map.entry("low", 0.025), Map.entry("median", 0.5), Map.entry("high", 0.975));

  private static final int FORMAT = 1;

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
    Map<String, Double> metrics = truth == null ? Map.of() : truth.metrics();
    return new ChartFrame(state.round(), Instant.now(), links, metrics, recorded);
  }

  /** NaN if this frame has no such number. */
  public double get(String name, int link) {
    float[] column = links.get(name);
    return column == null ? Double.NaN : column[link];
  }

  void write(DataOutput out) throws IOException {
    out.writeByte(FORMAT);
    out.writeLong(round);
    out.writeLong(time.toEpochMilli());
    out.writeInt(links.size());
    for (Map.Entry<String, float[]> column : links.entrySet()) {
      writeText(out, column.getKey());
      ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * column.getValue().length);
      bytes.asFloatBuffer().put(column.getValue());
      ValueCodec.writeBytes(out, bytes.array());
    }
    new RecordedNumbers(metrics, Map.of()).write(out);
    recorded.write(out);
  }

  static ChartFrame read(DataInput in) throws IOException {
    if (in.readByte() != FORMAT) {
      throw new IOException("a later release wrote it");
    }
    long round = in.readLong();
    Instant time = Instant.ofEpochMilli(in.readLong());
    Map<String, float[]> links = new LinkedHashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      String name = readText(in);
      FloatBuffer numbers = ByteBuffer.wrap(ValueCodec.readBytes(in)).asFloatBuffer();
      links.put(name, column(numbers.limit(), numbers::get));
    }
    Map<String, Double> metrics = RecordedNumbers.read(in).forRound();
    return new ChartFrame(round, time, links, metrics, RecordedNumbers.read(in));
  }

  private static float[] column(int size, IntToDoubleFunction value) {
    float[] column = new float[size];
    for (int link = 0; link < size; link++) {
      column[link] = (float) value.applyAsDouble(link);
    }
    return column;
  }
}
