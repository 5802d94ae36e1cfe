package org.headroom.inference.feedback.internal;

import org.headroom.api.Signal;

/**
 * The flows of one link that have the same other <em>suspects</em> (links that may have congested),
 * as one factor. Counted one by one, twenty flows over two links in series would make it certain
 * which of the two congested, on no evidence. With quiet = (1 − falseAlarm)(1 − detection):
 *
 * <pre>
 * report   clearRatio ×=             update ×=              witness
 * signal   falseAlarm / (1 − quiet)  (1 − quiet) · witness  1 / (1 − quiet · spared)
 * silence  1 / (1 − detection)       1 / spared             0
 * alone = min(1, othersClear · update)      ratio = 1 − alone + alone · clearRatio
 * </pre>
 */
final class FlowGroupFactor {
  /** P(reports | routes clear) over P(reports | this link alone congested). */
  private final ScaledProduct clearRatio = new ScaledProduct();

  private double othersClear;
  private double update;
  private double witnesses;
  private int size;

  private double safe;
  private double ratio;

  void reset() {
    clearRatio.reset();
    othersClear = 0;
    update = 1;
    witnesses = 0;
    size = 0;
  }

  /**
   * Adds a flow.
   *
   * @param clear the probability that its other links are clear
   * @param spared the probability that none of them made it their witness
   * @return how much likelier its report is if this link made it the witness
   */
  double add(Signal signal, double clear, double spared, double detection, double falseAlarm) {
    double witness = 0;
    if (signal == Signal.CLEAR) {
      clearRatio.times(1 / (1 - detection));
      update /= spared;
    } else if (signal == Signal.CONGESTED) {
      double quiet = (1 - falseAlarm) * (1 - detection);
      witness = 1 / (1 - quiet * spared);
      clearRatio.times(falseAlarm / (1 - quiet));
      update *= (1 - quiet) * witness;
    } else {
      witness = 1;
    }
    othersClear = Math.max(othersClear, clear);
    witnesses += witness;
    size++;
    return witness;
  }

  /** Works out, and returns, P(reports | this link clear) over P(reports | it congested). */
  double weigh() {
    double alone = othersClear > 0 ? Math.min(1, othersClear * update) : 0;
    double allClear = alone * clearRatio.get();
    ratio = 1 - alone + allClear;
    safe = allClear / ratio;
    return ratio;
  }

  double ratio() {
    return ratio;
  }

  /** The probability that these routes are clear, if this link is. */
  double safe() {
    return safe;
  }

  double witnesses() {
    return witnesses;
  }

  int size() {
    return size;
  }
}
