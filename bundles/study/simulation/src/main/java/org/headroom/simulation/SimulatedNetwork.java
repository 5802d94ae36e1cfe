package org.headroom.simulation;

import java.util.List;
import java.util.Map;
import org.headroom.api.Belief;
import org.headroom.api.Values;
import org.headroom.api.simulation.Feedback;
import org.headroom.api.simulation.Simulator;
import org.headroom.api.simulation.World;
import org.headroom.controller.ControllerSnapshot;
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
  private final GivenMap map;

  /** The truth in the round that was last played, since a simulator is slow to go back to it. */
  private Map<Long, World> played = Map.of();

  /** The supervisor may be the controller's; the simulator then shows in its status and events. */
  public SimulatedNetwork(
      ServiceSupervisor supervisor,
      ServiceChoice choice,
      SimulationStart start,
      long seed,
      RoundScorer scorer) {
    this.scorer = scorer;
    map = new GivenMap(start, scorer, seed);
    supervisor.recorded().open(start.scenario().network()::linkCount);
    simulator =
        supervisor.slot(
            ServiceKind.SIMULATOR,
            (selection, context) ->
                map.create(
                    selection.factory(Simulator.Factory.class), context.withSeed(seed), seed));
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

  /** The links and flows that a controller is told of in a round, with the capacities. */
  public World world(long round) {
    return map.show(simulator.<World>call(service -> service.world(round)));
  }

  /** All links in a round, and the flows with their true routes and demands. */
  public World truth(long round) {
    World known = played.get(round);
    return known != null ? known : ask(round);
  }

  /** As much of {@link #truth} as lies on the links that a controller is told of. */
  public World truthOnMap(long round) {
    return map.show(truth(round));
  }

  /** What happens when the flows of {@code world(round)} are granted these rates. */
  public Feedback respond(long round, Values rates) {
    played = Map.of(round, ask(round));
    return map.show(simulator.<Feedback>call(service -> service.respond(round, rates)));
  }

  public RoundScorer scorer() {
    return scorer;
  }

  public RoundScores score(long round, Feedback feedback, List<Belief> beliefs) {
    return scorer.score(truth(round), truthOnMap(round), feedback, beliefs);
  }

  /** Scores the links, given or found, on which a round's rates were planned. */
  public SharedBottlenecks score(long round, ControllerSnapshot planned) {
    Values prices = planned.decision().allocation().prices();
    return SharedBottlenecks.of(
        truth(round), scorer.optimum(truth(round)), planned.mappedNetwork(), prices);
  }

  /** Plays a round under a controller that knows the truth, and fills each link to a share. */
  public RoundScores scoreInformed(long round, double utilisation) {
    return scorer.scoreInformed(truth(round), utilisation, rates -> respond(round, rates));
  }

  private World ask(long round) {
    return simulator.call(
        service -> new World(service.actualNetwork(round), service.world(round).capacities()));
  }
}
