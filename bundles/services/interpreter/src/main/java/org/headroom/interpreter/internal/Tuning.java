package org.headroom.interpreter.internal;

/** Every number that the interpreter is given, and why. */
final class Tuning {
  /** What a running estimate keeps from round to round: it spans about 20 rounds. */
  static final double MEMORY = 0.95;

  /** Two rates agree within this many standard deviations, which noise passes once in 80 times. */
  static final double AGREES = 2.5;

  /** Noise that so many reports have measured may still be twice as large. */
  static final int ENOUGH_REPORTS = 40;

  /** No rate is known better than this share of it, since a round does not end on a packet. */
  static final double PRECISION = 0.0015;

  /**
   * Rates that differ by less than this share are the same for all practical purposes: a flow has
   * used its grant, or a link has carried what it did before.
   */
  static final double SLACK = 0.02;

  /** A report that is further than this share from its grant is not explained by bad pacing. */
  static final double MOST_PACING_ERROR = 0.25;

  /** A busy sender may lose this share of a round, so less, with no signal, must recur to count. */
  static final double HICCUP = 0.05;

  /** A load may pass a capacity by this share for a round, while a buffer fills, and not signal. */
  static final double BUFFER = 0.08;

  /** The standard deviation of a share behind a queue, where TCP's windows set the shares. */
  static final double UNEVEN = 0.05;

  /** A report may be about this round or one of the two before. */
  static final int LAGS = 3;

  /** The rounds in a row that chance does not explain: a flow that is flaky signals in a third. */
  static final int STREAK = 3;

  /** By then a policy has given way for long enough to drain a queue of most of a round. */
  static final int GIVE_WAY_ROUNDS = 6;

  /** How often to give way to a rival again, in case the queue has become our own. */
  static final int RIVAL_ROUNDS = 32;

  /** A limited flow is granted this multiple of its use, so that it can show that it has woken. */
  static final double STANDBY_GROWTH = 1.33;

  /** And at least this part of its share, so that an idle flow does not wake to nothing. */
  static final double STANDBY_SHARE = 0.3;

  /** The standard deviations of demand that a link keeps free, where that is cheap. */
  static final double HEADROOM = 2.4;

  /** The share of a link from which keeping it free costs more than an overload does. */
  static final double COSTLY_HEADROOM = 0.26;

  private Tuning() {}
}
