package org.headroom.simulation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.headroom.api.service.Solver;
import org.headroom.api.simulation.Feedback;
import org.headroom.api.simulation.World;
import org.headroom.controller.ServiceSlot;
import org.headroom.controller.ServiceSupervisor;
import org.headroom.registry.ServiceChoice;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/** Scores rounds against the truth, with a solver of its own that the controller never meets. */
public final class RoundScorer {
  private static final double ROOM_ABOVE_MINIMUM = 1 + 1e-6;

  private final ServiceSlot<Referee> solver;
  private final Optimum truth = new Optimum();
  private final Optimum plan = new Optimum();
  private long unconverged;
  private double regret;

  /** The supervisor must not be the controller's, which has a solver already. */
  public RoundScorer(ServiceSupervisor supervisor, ServiceChoice choice) {
    solver =
        supervisor.slot(
            ServiceKind.SOLVER,
            (selection, context) ->
                new Referee(
                    // What it records must not pass for the numbers of an arm's solver.
                    selection
                        .factory(Solver.Factory.class)
                        .create(context.withRecorder((name, link, value) -> {})),
                    selection.objective(
                        context.withRecorder(supervisor.recorded().recorder("objective")))));
    solver.use(choice);
  }

  /**
   * Scores the rates that were in use in a round, and the beliefs after its observation.
   *
   * @param onMap the part of the truth that the beliefs are about
   */
  public RoundScores score(World world, World onMap, Feedback feedback, List<Belief> beliefs) {
    solver.refresh();
    Values means = Values.tabulate(beliefs.size(), link -> beliefs.get(link).mean());
    Values planned = plan.of(onMap.network(), means).rates();
    RoundScores scores =
        MetricFormulas.of(world, onMap, optimum(world, onMap), feedback, beliefs, planned, regret);
    RoundScores judged = judged(scores, world, feedback);
    regret = judged.get(Metric.REGRET);
    return judged;
  }

  /** The paper's x*, with the prices of the links on a map. One that stands for many has none. */
  public Allocation optimum(World world, World onMap) {
    Allocation best = optimum(world);
    List<String> links = onMap.network().linkIds();
    return new Allocation(
        best.rates(),
        Values.tabulate(
            links.size(),
            link ->
                links.get(link).equals(world.network().linkIds().get(link))
                    ? best.prices().get(link)
                    : 0),
        onMap.network().loads(best.rates()));
  }

  /** The paper's x*. */
  public Allocation optimum(World world) {
    return truth.of(world.network(), world.capacities());
  }

  /** What got through of each flow's rate. */
  public static Values delivered(World world, Feedback feedback) {
    return MetricFormulas.delivered(world, feedback);
  }

  /** The rates of a controller that knows the truth, and fills each link to the same share. */
  Values informed(World world, double utilisation) {
    Values aims = Values.of(world.capacities().stream().map(full -> utilisation * full).toArray());
    return plan.of(world.network(), aims).rates();
  }

  /** Only {@link Metric#UTILITY_GAP} and {@link Metric#EXPOSED} are scored. */
  RoundScores scoreInformed(World world, Feedback feedback) {
    Network network = world.network();
    RoundScores scores =
        RoundScores.of(
            metric ->
                switch (metric) {
                  case UTILITY_GAP ->
                      MetricFormulas.utilityGap(
                          network.ungrouped(optimum(world).prices()),
                          delivered(world, feedback),
                          optimum(world).rates(),
                          flow -> true);
                  case EXPOSED ->
                      MetricFormulas.flowsCrossing(network, feedback.congestedLinks()::get);
                  default -> Double.NaN;
                });
    return judged(scores, world, feedback);
  }

  /** With the loss by the solver's own objective, if it has one. */
  private RoundScores judged(RoundScores scores, World world, Feedback feedback) {
    Solver.Objective objective = solver.instance().objective().orElse(null);
    if (objective == null) {
      return scores;
    }
    Values best = optimum(world).rates();
    double lost =
        100
            * solver.call(
                unused -> objective.lost(world.network(), delivered(world, feedback), best));
    return scores.with(
        Map.of(Metric.UTILITY_GAP, lost, Metric.HONEST_GAP, lost, Metric.REGRET, regret + lost));
  }

  /** How many of its solves stopped short, so that the metrics of their rounds are inexact. */
  public long unconverged() {
    return unconverged;
  }

  /** A low belief, or a capacity that fell, must leave a problem that can still be solved. */
  private static Values fitMinimums(Network network, Values capacities) {
    if (network.isPlainLog()) {
      return capacities;
    }
    Values needed =
        network.loads(Values.tabulate(network.flowCount(), flow -> network.utility(flow).min()));
    return Values.tabulate(
        needed.size(),
        link -> Math.max(capacities.get(link), needed.get(link) * ROOM_ABOVE_MINIMUM));
  }

  private record Referee(Solver solver, Optional<Solver.Objective> objective) {}

  private record Solved(Network network, Values capacities, Allocation allocation) {}

  /** Solves only when the problem has changed, and then from the last prices. */
  private final class Optimum {
    private @Nullable Solved last;

    Allocation of(Network network, Values capacities) {
      Solved known = last;
      if (known == null || known.network() != network || !known.capacities().equals(capacities)) {
        Values prices =
            known == null || known.capacities().size() != capacities.size()
                ? Values.zeros(capacities.size())
                : known.allocation().prices();
        Values fitted = fitMinimums(network, capacities);
        Solution solution = solver.call(referee -> referee.solver().solve(network, fitted, prices));
        unconverged += solution.converged() ? 0 : 1;
        known = new Solved(network, capacities, solution.allocation());
        last = known;
      }
      return known.allocation();
    }
  }
}
