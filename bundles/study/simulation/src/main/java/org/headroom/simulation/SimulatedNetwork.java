package org.headroom.simulation;

import java.util.List;
import org.headroom.api.Belief;
import org.headroom.api.Values;
import org.headroom.api.simulation.Feedback;
import org.headroom.api.simulation.Simulator;
import org.headroom.api.simulation.World;
import org.headroom.controller.ServiceSlot;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;

/**
 * The side of a simulation that knows the truth. It keeps no round of its own, so it can be put
 * under a controller at any round:
 *
 * <pre>{@code
 * Feedback feedback = network.respond(round, controller.allocation().rates());
 * controller.observe(feedback.observation(), network.world(round + 1).network());
 * RoundScores scores = network.score(round, feedback, controller.beliefs());
 * }</pre>
 */
public final class SimulatedNetwork {
  private final ServiceSlot<Simulator> simulator;
  private final RoundScorer scorer;

  /** The supervisor may be the controller's; the simulator then shows in its status and events. */
  public SimulatedNetwork(
      ServiceSupervisor supervisor,
      ServiceChoice choice,
      World start,
      long seed,
      RoundScorer scorer) {
    this.scorer = scorer;
    simulator =
        supervisor.slot(
            ServiceKind.SIMULATOR,
            (selection, context) ->
                selection.factory(Simulator.Factory.class).create(context, start, seed));
    simulator.use(choice);
  }

  /** Swaps the simulator, or throws and changes nothing. */
  public void use(ServiceChoice choice) {
    simulator.use(choice);
  }

  /** Follows a simulator that was updated, removed or at fault; call it between rounds. */
  public void refresh() {
    simulator.refresh();
  }

  public World world(long round) {
    return simulator.call(service -> service.world(round));
  }

  /** What happens when the flows of {@code world(round)} send at these rates. */
  public Feedback respond(long round, Values rates) {
    return simulator.call(service -> service.respond(round, rates));
  }

  public RoundScores score(long round, Feedback feedback, List<Belief> beliefs) {
    return scorer.score(world(round), feedback, beliefs);
  }
}
