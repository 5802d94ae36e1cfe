package org.headroom.simulation;

import static org.headroom.simulation.MetricFormulas.capacityError;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.headroom.api.Allocation;
import org.headroom.api.Belief;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Context;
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
  private static final double OVERLOAD = 1.02;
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
            (selection, context) -> {
              // What it records must not pass for the numbers of an arm's solver.
              Context silent = context.withRecorder((name, link, value) -> {});
              Context judging = context.withRecorder(supervisor.recorded().recorder("objective"));
              return new Referee(
                  selection.factory(Solver.Factory.class).create(silent),
                  selection.objective(judging));
            });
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
    Values prices = prices(world, onMap);
    Values loads = world.network().loads(feedback.sent());
    Values capacities = world.capacities();
    BitSet liars = feedback.lyingFlows();
    MetricFormulas round = new MetricFormulas(world, optimum(world), delivered(world, feedback));
    double lost = lost(round);
    regret += lost;
    return RoundScores.of(
        metric ->
            switch (metric) {
              case E_LINKS ->
                  capacityError(onMap, beliefs, link -> onMap.network().crossings().size(link) > 0);
              case E_TIGHT -> capacityError(onMap, beliefs, link -> prices.get(link) > 0);
              case COVERAGE -> MetricFormulas.coverage(onMap, beliefs);
              case E_USERS -> round.rateError(feedback.sent());
              case E_PLAN -> round.rateError(planned);
              case UTILITY_GAP -> lost;
              case HONEST_GAP ->
                  liars.isEmpty() || solver.instance().objective().isPresent()
                      ? lost
                      : round.utilityGap(flow -> !liars.get(flow));
              case REGRET -> regret;
              case JAIN -> round.jain();
              case OVERLOAD ->
                  MetricFormulas.share(
                      loads.size(), link -> loads.get(link) > capacities.get(link));
              case OVERLOADED ->
                  round.flowsCrossing(link -> loads.get(link) > OVERLOAD * capacities.get(link));
              case EXPOSED -> round.flowsCrossing(feedback.congestedLinks()::get);
              // They are about the controller's map; see SharedBottlenecks.
              case PAIR_PRECISION, PAIR_RECALL -> Double.NaN;
            });
  }

  /** The prices at x* of the links on a map. One that stands for many has none. */
  public Values prices(World world, World onMap) {
    Values prices = optimum(world).prices();
    List<String> told = onMap.network().linkIds();
    List<String> real = world.network().linkIds();
    return Values.tabulate(told.size(), i -> told.get(i).equals(real.get(i)) ? prices.get(i) : 0);
  }

  /** The paper's x*. */
  public Allocation optimum(World world) {
    return truth.of(world.network(), world.capacities());
  }

  /** What got through of each flow: unless the simulator says, min(1, b / y) at its worst link. */
  public static Values delivered(World world, Feedback feedback) {
    if (feedback.delivered().isPresent()) {
      return feedback.delivered().get();
    }
    Values sent = feedback.sent();
    double[] passing = world.network().loads(sent).toArray();
    Arrays.setAll(passing, link -> world.capacities().get(link) / passing[link]);
    double[] worst = new double[sent.size()];
    world.network().routes().least(passing, worst);
    return Values.tabulate(sent.size(), flow -> sent.get(flow) * Math.min(1, worst[flow]));
  }

  /** Only {@link Metric#UTILITY_GAP} and {@link Metric#EXPOSED} are scored. */
  RoundScores scoreInformed(World world, double utilisation, Function<Values, Feedback> play) {
    Values aims = Values.of(world.capacities().stream().map(full -> utilisation * full).toArray());
    Feedback feedback = play.apply(plan.of(world.network(), aims).rates());
    MetricFormulas round = new MetricFormulas(world, optimum(world), delivered(world, feedback));
    double exposed = round.flowsCrossing(feedback.congestedLinks()::get);
    return RoundScores.NONE.with(Metric.UTILITY_GAP, lost(round)).with(Metric.EXPOSED, exposed);
  }

  /** By the solver's own objective, if it has one. */
  private double lost(MetricFormulas round) {
    Solver.Objective objective = solver.instance().objective().orElse(null);
    Network network = round.world().network();
    Values best = round.optimum().rates();
    return objective == null
        ? round.utilityGap(flow -> true)
        : 100 * solver.call(unused -> objective.lost(network, round.delivered(), best));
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
