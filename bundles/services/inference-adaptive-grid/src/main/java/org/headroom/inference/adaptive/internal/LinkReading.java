package org.headroom.inference.adaptive.internal;

import org.headroom.inference.feedback.internal.StateInput;
import org.headroom.inference.feedback.internal.StateOutput;

/**
 * What the reported rates say about one link in one round; see {@link ReportReader}. Rates are
 * logarithms, and each noise is a standard error.
 *
 * @param load what the link carried, if it was not overloaded
 * @param shortfall how much more than that its flows may have offered
 * @param throughput what it carried, if it was overloaded; that is then its capacity
 * @param overloadWeight how much better an overload of this link explains its flows' reports than
 *     anything else does, per unit of log capacity
 * @param ifSent how plausible those reports are where flows report what they sent, from 0 to 1
 */
record LinkReading(
    double load,
    double loadNoise,
    double shortfall,
    double throughput,
    double throughputNoise,
    double overloadWeight,
    double ifSent) {
  /** For a link that carried nothing. */
  static final LinkReading NONE = new LinkReading(0, 1, 0, 0, 1, 0, 1);

  /** Whether the flows got clearly less than they sent. */
  boolean showsShortfall() {
    return ifSent < 0.5;
  }

  void write(StateOutput out) {
    out.doubles(load, loadNoise, shortfall, throughput, throughputNoise, overloadWeight, ifSent);
  }

  static LinkReading read(StateInput in) {
    double[] x = in.doubles();
    return new LinkReading(x[0], x[1], x[2], x[3], x[4], x[5], x[6]);
  }
}
