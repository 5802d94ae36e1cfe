package org.headroom.topology;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.BadInputException;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.simulation.World;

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
    NetworkFile drawn = CapacityDefaults.drawn(file, seed, spread);
    List<Estimate> priors =
        drawn.priors().stream()
            .map(prior -> new Estimate(priorBias * prior.mean(), priorBias * prior.sd()))
            .toList();
    Map<String, String> curves = new HashMap<>();
    for (int link = 0; link < priors.size(); link++) {
      curves.put(file.network().linkIds().get(link), file.links().get(link).curve());
    }
    curves.values().removeIf(String::isEmpty);
    World world = new World(file.network(), drawn.capacities(), curves);
    return new Scenario(file.network(), priors, world, file.layout());
  }
}
