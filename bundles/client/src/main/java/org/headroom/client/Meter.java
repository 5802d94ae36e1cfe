package org.headroom.client;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** What the sender measures. It is called from the steering thread, once in each round. */
public interface Meter {
  /** The pacer has a new rate, for a sender that does its own pacing. */
  default void rateChanged(double bitsPerSecond) {}

  /** The new rate has had time to take effect: start measuring. */
  void begin();

  /** What happened since {@link #begin}, or {@link Reading#NONE}. */
  Reading read();

  /**
   * A measurement. A rate and a bit are enough; the server guesses nothing that you add:
   *
   * <pre>{@code
   * new Reading(acknowledged, queued).withSent(written).withBacklogged(true)
   * }</pre>
   *
   * @param bitsPerSecond what got through if the flow can tell, and else what it sent. With {@code
   *     sent}, it is what got through
   * @param congested whether the flow met loss or a standing queue
   * @param sent what the flow put in, in bit/s
   * @param backlogged whether it had more to send throughout
   * @param certain whether its signal is beyond doubt, as a refusal is
   * @param limit the capacity that its bottleneck has stated, in bit/s
   * @param values up to 16 named numbers for services to read, which are sent as they are
   */
  record Reading(
      double bitsPerSecond,
      boolean congested,
      OptionalDouble sent,
      Optional<Boolean> backlogged,
      boolean certain,
      OptionalDouble limit,
      Map<String, Double> values) {
    /**
     * Says nothing about the round, as after a pause. The flow makes no report, and keeps its
     * lease.
     */
    public static final Reading NONE = new Reading(Double.NaN, false);

    public Reading {
      values = Map.copyOf(values);
    }

    public Reading(double bitsPerSecond, boolean congested) {
      this(
          bitsPerSecond,
          congested,
          OptionalDouble.empty(),
          Optional.empty(),
          false,
          OptionalDouble.empty(),
          Map.of());
    }

    public Reading withSent(double rate) {
      return new Reading(
          bitsPerSecond, congested, OptionalDouble.of(rate), backlogged, certain, limit, values);
    }

    public Reading withBacklogged(boolean hadMore) {
      return new Reading(
          bitsPerSecond, congested, sent, Optional.of(hadMore), certain, limit, values);
    }

    public Reading withCertain(boolean beyondDoubt) {
      return new Reading(bitsPerSecond, congested, sent, backlogged, beyondDoubt, limit, values);
    }

    public Reading withLimit(double capacity) {
      return new Reading(
          bitsPerSecond, congested, sent, backlogged, certain, OptionalDouble.of(capacity), values);
    }

    public Reading withValues(Map<String, Double> named) {
      return new Reading(bitsPerSecond, congested, sent, backlogged, certain, limit, named);
    }

    /** Whether the flow neither sent anything nor wanted to. */
    boolean isIdle() {
      return bitsPerSecond == 0 && !congested && sent.orElse(0) == 0 && !backlogged.orElse(false);
    }
  }
}
