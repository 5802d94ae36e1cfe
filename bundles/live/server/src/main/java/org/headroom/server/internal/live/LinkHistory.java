package org.headroom.server.internal.live;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.headroom.api.Belief;
import org.headroom.controller.RecordedNumbers;
import org.jspecify.annotations.Nullable;

/**
 * Belief bands, loads and recorded numbers of the latest rounds, in memory. Its size does not grow
 * with the links.
 */
public final class LinkHistory {
  /** The quantiles that bound a belief's band, its central 95%. */
  public static final double LOW = 0.025;

  public static final double HIGH = 1 - LOW;

  private static final int MAX_ROUNDS = 600;
  private static final int MAX_LINK_ROUNDS = 1_000_000;

  private final Deque<Frame> frames = new ArrayDeque<>();
  private List<String> links = List.of();

  /** The links at the start of one round. */
  public static final class Frame {
    private final long round;
    private final float[] low;
    private final float[] mean;
    private final float[] high;
    private final float[] load;
    private final @Nullable SimulatedTruth truth;
    private final RecordedNumbers recorded;

    private Frame(NetworkState state) {
      List<Belief> beliefs = state.beliefs();
      round = state.round();
      low = column(beliefs.size(), link -> beliefs.get(link).quantile(LOW));
      mean = column(beliefs.size(), link -> beliefs.get(link).mean());
      high = column(beliefs.size(), link -> beliefs.get(link).quantile(HIGH));
      load = column(beliefs.size(), state.allocation().loads()::get);
      truth = state.truth();
      recorded = state.recorded();
    }

    public long round() {
      return round;
    }

    public float low(int link) {
      return low[link];
    }

    public float mean(int link) {
      return mean[link];
    }

    public float high(int link) {
      return high[link];
    }

    public float load(int link) {
      return load[link];
    }

    public @Nullable SimulatedTruth truth() {
      return truth;
    }

    public RecordedNumbers recorded() {
      return recorded;
    }

    /** A link's recorded number takes half the memory of its band and load. */
    private long linkRounds() {
      return mean.length * (2L + recorded.forLinks().size()) / 2;
    }

    private static float[] column(int size, IntToDoubleFunction value) {
      float[] column = new float[size];
      for (int link = 0; link < size; link++) {
        column[link] = (float) value.applyAsDouble(link);
      }
      return column;
    }
  }

  /** Frames, oldest first, and the links that they number. */
  public record Excerpt(List<String> links, List<Frame> frames) {}

  public synchronized Excerpt since(long round) {
    return new Excerpt(links, frames.stream().filter(frame -> frame.round >= round).toList());
  }

  synchronized void add(NetworkState state) {
    if (!state.network().linkIds().equals(links)) {
      links = state.network().linkIds();
      frames.clear();
    }
    if (frames.isEmpty() || frames.getLast().round < state.round()) {
      frames.add(new Frame(state));
    }
    long held = frames.stream().mapToLong(Frame::linkRounds).sum();
    while (frames.size() > MAX_ROUNDS || (frames.size() > 1 && held > MAX_LINK_ROUNDS)) {
      held -= frames.remove().linkRounds();
    }
  }
}
