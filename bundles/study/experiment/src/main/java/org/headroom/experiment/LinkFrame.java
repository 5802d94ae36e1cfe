package org.headroom.experiment;

import java.util.List;
import java.util.stream.Stream;
import org.headroom.api.Belief;
import org.headroom.api.Values;
import org.headroom.api.simulation.World;

/**
 * Each link in one round. The belief is the one after the round's observation.
 *
 * @param capacity the truth (the paper's b)
 * @param mean the belief's mean (μ)
 * @param low the lower end of its central 95%
 * @param high the upper end
 * @param target the capacity that the policy aimed at (b̂); the load, if it set rates itself
 * @param load what the flows sent (y)
 * @param optimalPrice the price at x*, which is above zero on a tight link
 */
public record LinkFrame(
    Values capacity,
    Values mean,
    Values low,
    Values high,
    Values target,
    Values load,
    Values optimalPrice) {
  /** The names of a {@link #row}. */
  static final List<String> NAMES =
      List.of("capacity", "mean", "low", "high", "target", "load", "optimalPrice");

  static LinkFrame of(World world, List<Belief> beliefs, Values aims, Values loads, Values prices) {
    Values mean = Values.tabulate(beliefs.size(), link -> beliefs.get(link).mean());
    Values low = Values.tabulate(beliefs.size(), link -> beliefs.get(link).quantile(0.025));
    Values high = Values.tabulate(beliefs.size(), link -> beliefs.get(link).quantile(0.975));
    return new LinkFrame(world.capacities(), mean, low, high, aims, loads, prices);
  }

  /** Whether a link limits the optimal rates. */
  public boolean isTight(int link) {
    return optimalPrice.get(link) > 0;
  }

  /** How far the belief's mean is from the truth, in percent. */
  public double error(int link) {
    return 100 * Math.abs(mean.get(link) / capacity.get(link) - 1);
  }

  List<Double> row(int link) {
    return Stream.of(capacity, mean, low, high, target, load, optimalPrice)
        .map(all -> all.get(link))
        .toList();
  }
}
