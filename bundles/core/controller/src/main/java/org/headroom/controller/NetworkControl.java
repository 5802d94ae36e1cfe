package org.headroom.controller;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.headroom.api.Allocation;
import org.headroom.api.BadInputException;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Values;
import org.headroom.api.service.Plan;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;

/**
 * A {@link Controller}, wherever it runs; its methods are documented there. Status, events and
 * counts stay with the {@link ServiceSupervisor} that it was started under. In a cluster any call
 * may throw {@code ClusterUnavailableException}. Callers must take turns.
 */
public interface NetworkControl extends AutoCloseable {
  ControllerSetup setup();

  /** How many observations there have been, and so the number of the allocation in force. */
  default long round() {
    return latestState().round();
  }

  /** What is believed and in force: a {@link #snapshot} that is cheap, and not for resuming. */
  ControllerSnapshot latestState();

  default Allocation allocation() {
    return latestState().inForce().allocation();
  }

  default Plan plan() {
    return latestState().inForce().plan();
  }

  default List<Belief> beliefs() {
    return latestState().beliefs();
  }

  Allocation observe(Observation observation, Network next);

  Allocation reshape(Network next, List<Estimate> estimates);

  void use(ServiceKind kind, ServiceChoice choice);

  void refresh();

  /** The whole network's state, which can be resumed here or on a cluster. */
  ControllerSnapshot snapshot();

  /** One line that tells the user where the links run, and why. It never throws. */
  String placement();

  /** Frees what other processes hold for this network. */
  @Override
  void close();

  /**
   * An observation with what each flow has been granted; one that is unknown here, its own rate.
   * Grants that came with it stand.
   */
  default Observation withGrants(Observation observation) {
    if (observation.hasGrants()) {
      return observation;
    }
    if (observation.network().flowIds().equals(setup().network().flowIds())) {
      return observation.withGranted(allocation().rates());
    }
    IntUnaryOperator numbers = observation.network().flowNumbersIn(setup().network());
    Values grants = allocation().rates();
    return observation.withGranted(
        Values.tabulate(
            observation.rates().size(),
            flow -> {
              int own = numbers.applyAsInt(flow);
              return own < 0 ? observation.rates().get(flow) : grants.get(own);
            }));
  }

  /** Refuses a kind of service that no controller runs. */
  static void requireSwappable(ServiceKind kind) {
    if (kind == ServiceKind.SIMULATOR) {
      throw new BadInputException("this network is not simulated, so it has no simulator to swap");
    }
    if (kind == ServiceKind.READER) {
      throw new BadInputException("readers belong to the proxy, and to no network");
    }
  }
}
