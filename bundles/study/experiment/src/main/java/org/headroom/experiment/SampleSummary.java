package org.headroom.experiment;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;

/**
 * A quantity over independent runs.
 *
 * @param sd the sample standard deviation; 0 for one run
 */
public record SampleSummary(int runs, double mean, double sd) {
  /** Leaves out the runs whose value is NaN. Without any others, the mean is NaN. */
  public static SampleSummary of(double... runs) {
    double[] values = Arrays.stream(runs).filter(value -> !Double.isNaN(value)).toArray();
    double mean = new Mean().evaluate(values);
    return new SampleSummary(values.length, mean, new StandardDeviation().evaluate(values, mean));
  }

  /** Half the width of Student's 95% interval for the mean; infinite for one run. */
  public double margin() {
    if (runs < 2) {
      return Double.POSITIVE_INFINITY;
    }
    double quantile = new TDistribution(null, runs - 1).inverseCumulativeProbability(0.975);
    return quantile * sd / Math.sqrt(runs);
  }

  /** The lower end of that interval. */
  public double low() {
    return mean - margin();
  }

  public double high() {
    return mean + margin();
  }

  /** Whether the 95% interval lies wholly on one side of zero. */
  public boolean excludesZero() {
    return Math.abs(mean) > margin();
  }

  /**
   * About how many runs would show a true mean of this size to be other than zero, four times in
   * five. It is at least one more than there are.
   */
  public long runsNeeded() {
    // The normal quantiles at 0.975 and 0.8, with Guenther's two more runs for Student's t.
    double needed = Math.pow((1.96 + 0.8416) * sd / mean, 2) + 2;
    return Math.max(runs + 1L, (long) Math.ceil(needed));
  }
}
