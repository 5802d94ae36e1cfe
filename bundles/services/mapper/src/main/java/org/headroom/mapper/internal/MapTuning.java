package org.headroom.mapper.internal;

/** Every number that the mapper is given, and why. Evidence is a log-likelihood ratio. */
final class MapTuning {
  /** The evidence that overrules the user's routes. Chance gives it once in 160,000 times. */
  static final double AGAINST_GIVEN = 12;

  /** A found link is only a guess, and less will change it. */
  static final double AGAINST_FOUND = 5;

  /** The most that a shortfall counts against a cause, since another may lie behind it. */
  static final double OUTLIER = 5;

  /** Two shares agree within this many standard deviations. */
  static final double AGREES = 2.5;

  /** The noise from which a probe's shortfall cannot be seen, and signals must stand in for it. */
  static final double HIDING_NOISE = 0.005;

  /** Under noise, up to so many flows are cut alike by chance. */
  static final int COINCIDENCE = 4;

  /** How often a flow signals behind a queue. */
  static final double DETECTION = 0.9;

  /** What a flow's rate of signals keeps from round to round. */
  static final double MEMORY = 0.95;

  /** A policy has tested a link twice by then, so one that was never hit has begun to fade. */
  static final int IDLE_ROUNDS = 12;

  private MapTuning() {}
}
