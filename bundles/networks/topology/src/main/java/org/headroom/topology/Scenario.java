package org.headroom.topology;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.headroom.api.BadInputException;
import org.headroom.api.Estimate;
import org.headroom.api.LogNormal;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.simulation.World;
import org.headroom.graph.SeededStreams;

/**
 * One draw to simulate.
 *
 * @param priors all that a controller may know of the capacities
 * @param world the truth, for the simulator and the metrics
 */
public record Scenario(Network network, List<Estimate> priors, World world, MapLayout layout) {
  /** The usual standard deviation of a prior, as a share of its mean. */
  public static final double SPREAD = 0.34;

  public Scenario {
    priors = List.copyOf(priors);
  }

  /**
   * Draws whatever the file leaves open: a missing capacity from the link's prior, and a missing
   * prior around a noisy reading of the capacity.
   *
   * @param spread sd over mean of the priors that are made here; a file's own stay as they are
   * @param priorBias multiplies each prior's mean and sd after the truth is drawn; 1 is honest
   */
  public static Scenario draw(NetworkFile file, long seed, double spread, double priorBias) {
    BadInputException.requireBetween("the spread", spread, 1e-9, 1e3);
    BadInputException.requireBetween("the prior's bias", priorBias, 1e-9, 1e9);
    SplittableRandom random = SeededStreams.CAPACITIES.from(seed);
    double[] capacities = CapacityDefaults.expected(file);
    List<Estimate> priors = new ArrayList<>();
    Map<String, String> curves = new HashMap<>();
    for (int number = 0; number < capacities.length; number++) {
      LinkSpec link = file.links().get(number);
      double noise = random.nextGaussian();
      Estimate prior = link.prior();
      if (prior == null) {
        double mean = capacities[number] * (link.capacity() == null ? 1 : offset(spread, noise));
        prior = new Estimate(mean, spread * mean);
      }
      if (link.capacity() == null) {
        LogNormal belief = LogNormal.of(prior);
        double drawn = Math.exp(belief.mu() + belief.sigma() * noise);
        capacities[number] = BadInputException.requirePositive("the capacity", drawn);
      }
      priors.add(new Estimate(priorBias * prior.mean(), priorBias * prior.sd()));
      curves.put(file.network().linkIds().get(number), link.curve());
    }
    curves.values().removeIf(String::isEmpty);
    World world = new World(file.network(), Values.of(capacities), curves);
    return new Scenario(file.network(), priors, world, file.layout());
  }

  /** A prior's mean over a capacity that lies {@code noise} deviations from its centre. */
  private static double offset(double spread, double noise) {
    double variance = Math.log1p(spread * spread);
    return Math.exp(variance / 2 - Math.sqrt(variance) * noise);
  }
}
