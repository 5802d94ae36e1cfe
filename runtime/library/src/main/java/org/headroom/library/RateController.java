package org.headroom.library;

import java.util.List;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Estimate;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.controller.Controller;
import org.headroom.controller.ControllerSetup;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.registry.ServiceCatalog;

/**
 * Steers one network, a round at a time. Send at the rates of {@link #allocation}, tell it what the
 * flows saw, and it learns the capacities and hands out the next rates.
 *
 * <pre>{@code
 * RateController controller = Headroom.create().control(network, priors);
 * while (running) {
 *   Values rates = controller.allocation().rates();
 *   BitSet congested = sendForAWhile(rates);
 *   controller.observe(
 *       Observation.of(network, rates, flow -> congested.get(flow) ? Signal.CONGESTED : Signal.CLEAR));
 * }
 * }</pre>
 *
 * <p>Any thread may call it; calls take turns, and the services run on the calling thread. What it
 * has learnt is held in memory only. After a service has failed, start a new controller.
 */
public final class RateController {
  private final Controller controller;

  RateController(ServiceCatalog catalog, ControllerSetup setup) {
    controller =
        Faults.translated(() -> Controller.start(ServiceSupervisor.strict(catalog), setup));
  }

  /** How many rounds it has observed. */
  public synchronized long round() {
    return controller.round();
  }

  /** The network in whose order rates and beliefs are given. */
  public synchronized Network network() {
    return controller.setup().network();
  }

  /** The rates to send at in this round. */
  public synchronized Allocation allocation() {
    return controller.allocation();
  }

  /** What it believes about each link's capacity. */
  public synchronized List<Belief> beliefs() {
    return controller.beliefs();
  }

  /**
   * Closes a round.
   *
   * @param observation about a network with the same links; its flows are matched by id. Unless it
   *     has grants, they are those of {@link #allocation}
   * @return the allocation for the next round
   */
  public synchronized Allocation observe(Observation observation) {
    return Faults.translated(() -> controller.observe(observation));
  }

  /**
   * Moves to a network with other flows or links. What was learnt about a link stays with its id.
   *
   * @param priors a guess at each link's capacity; it counts only for a link that has carried no
   *     traffic yet
   * @return the allocation for the rest of this round
   */
  public synchronized Allocation changeNetwork(Network network, List<Estimate> priors) {
    Headroom.requireOnePerLink(network, priors.size(), "priors");
    return Faults.translated(() -> controller.reshape(network, priors));
  }
}
