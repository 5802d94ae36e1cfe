package org.headroom.simulator.internal;

/** Which flows on a congested route signal. A congested link with none gets one at random. */
enum FeedbackKind {
  UNIFORM,
  ALL,
  SPARSE,
  BIASED,
  WITNESS;

  /** The probability that a flow signals, given a number on (0, 1) that is the flow's for good. */
  double detection(double flowConstant) {
    return switch (this) {
      case UNIFORM -> 0.5;
      case ALL -> 1;
      case SPARSE -> 0.1;
      case BIASED -> Math.max(0, 2 * flowConstant - 1);
      case WITNESS -> 0;
    };
  }
}
