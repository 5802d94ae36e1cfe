package org.headroom.controller;

import java.util.BitSet;
import java.util.SplittableRandom;
import org.headroom.api.Allocation;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.headroom.api.service.Consensus;
import org.headroom.api.service.Interpreter;
import org.headroom.api.service.Knowledge;
import org.headroom.api.service.Plan;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Situation;
import org.headroom.api.service.Solution;
import org.headroom.api.service.Solver;
import org.headroom.controller.ControllerSnapshot.Decision;
import org.headroom.registry.ServiceKind;
import org.jspecify.annotations.Nullable;

/** The deciding half of the loop: the policy makes a plan, and the solver shares it out. */
final class DecisionStage {
  private static final double ROOM_ABOVE_MINIMUM = 1 + 1e-6;

  /**
   * A link that never congests is probed higher in every round. Its target stops here, well below
   * the largest rate that a flow may report, 1e30.
   */
  private static final double HIGHEST_TARGET = 1e24;

  /** In a unit so small that a prior comes near that, the target stops at this multiple of it. */
  private static final double HIGHEST_OVER_PRIOR = 1e6;

  private final ServiceSupervisor supervisor;
  private final ServiceSlot<Policy> policy;
  private final ServiceSlot<Consensus> consensus;
  private final ServiceSlot<Solver> solver;
  private final ServiceSlot<Interpreter> interpreter;
  private final long seed;
  private final int steps;

  DecisionStage(
      ServiceSupervisor supervisor,
      ControllerSetup setup,
      @Nullable ControllerSnapshot from,
      ServiceSlot<Interpreter> interpreter) {
    this.interpreter = interpreter;
    this.supervisor = supervisor;
    seed = new SplittableRandom(setup.seed()).nextLong();
    steps = setup.stepsPerRound();
    policy = supervisor.slot(Policy.Factory.class, Policy.Factory::create);
    consensus = supervisor.slot(Consensus.Factory.class, Consensus.Factory::create);
    solver = supervisor.slot(Solver.Factory.class, Solver.Factory::create);
    policy.open(setup.services(), from);
    consensus.open(setup.services(), from);
    solver.open(setup.services(), from);
  }

  void refresh() {
    policy.refresh();
    consensus.refresh();
    solver.refresh();
  }

  void forgetLinks() {
    policy.restart(false);
  }

  SavedServiceState save() {
    return policy.save();
  }

  Plan plan(long round, Network network, Knowledge knowledge, Allocation allocation) {
    Consensus watched =
        (scores, share, peers) -> {
          ContractViolation.values(scores, "scores for the consensus", network.linkIds());
          supervisor.setAtWork(ServiceKind.CONSENSUS);
          BitSet links =
              ContractViolation.present(consensus.instance().top(scores, share, peers), "links");
          if (links.length() > scores.size()) {
            throw new ContractViolation("a link that does not exist");
          }
          supervisor.setAtWork(ServiceKind.POLICY);
          return links;
        };
    long roundSeed = new SplittableRandom(seed + round).nextLong();
    Situation now = new Situation(round, network, knowledge, allocation, watched, roundSeed);
    return policy.call(consensus, service -> checked(service.plan(now), network, knowledge));
  }

  Decision carryOut(Plan plan, Network network, Values prices) {
    if (plan instanceof Plan.Rates) {
      Values rates = network.rules().cut(network, plan.values());
      return new Decision(
          plan, new Allocation(rates, Values.zeros(prices.size()), network.loads(rates)), true);
    }
    Values targets = network.rules().capped(network, fitMinimums(plan.values(), network));
    Solver service = solver.instance();
    Solver watched =
        (posed, capacities, start) -> {
          supervisor.setAtWork(ServiceKind.SOLVER);
          Solution solved = solve(service, posed, capacities, start);
          supervisor.setAtWork(ServiceKind.INTERPRETER);
          return solved;
        };
    Solution solution =
        interpreter.call(
            solver, sharing -> checked(sharing.share(network, targets, prices, watched), network));
    supervisor.count(ServiceKind.SOLVER, "unsettled", solution.converged() ? 0 : 1);
    Allocation shared = solution.allocation();
    // Idle flows' grants lie on top of the targets, and a link's max must hold when they wake.
    Values grants = network.rules().cut(network, shared.rates());
    return new Decision(
        plan,
        new Allocation(grants, shared.prices(), shared.loads()),
        solution.converged() || steps == ControllerSetup.CONVERGE);
  }

  private Solution solve(Solver service, Network network, Values targets, Values prices) {
    return checked(
        steps == ControllerSetup.CONVERGE
            ? service.solve(network, targets, prices)
            : service.advance(network, targets, prices, steps),
        network);
  }

  /** A minimum rate is a promise to a flow, so it overrides a target that leaves no room for it. */
  private Values fitMinimums(Values targets, Network network) {
    if (network.isPlainLog()) {
      return targets;
    }
    Values needed =
        network.loads(Values.tabulate(network.flowCount(), flow -> network.utility(flow).min()));
    double[] fitted = targets.toArray();
    for (int link = 0; link < fitted.length; link++) {
      if (fitted[link] < needed.get(link) * ROOM_ABOVE_MINIMUM) {
        fitted[link] = needed.get(link) * ROOM_ABOVE_MINIMUM;
        supervisor.count(ServiceKind.POLICY, "raised", 1);
      }
    }
    return Values.of(fitted);
  }

  private static Plan checked(@Nullable Plan answer, Network network, Knowledge knowledge) {
    Plan plan = ContractViolation.present(answer, "plan");
    if (plan instanceof Plan.Rates) {
      ContractViolation.values(plan.values(), "rates", network.flowIds());
      return plan;
    }
    double[] targets =
        ContractViolation.values(plan.values(), "capacities", network.linkIds()).toArray();
    for (int link = 0; link < targets.length; link++) {
      if (targets[link] == 0 && network.crossings().size(link) > 0) {
        throw new ContractViolation("a capacity of 0 for '" + network.linkIds().get(link) + "'");
      }
      if (targets[link] == 0) {
        targets[link] = knowledge.beliefs().get(link).mean();
      }
      if (targets[link] > HIGHEST_TARGET) {
        double prior = knowledge.priors().get(link).mean();
        targets[link] =
            Math.min(targets[link], Math.max(HIGHEST_TARGET, HIGHEST_OVER_PRIOR * prior));
      }
    }
    return new Plan.Capacities(Values.of(targets));
  }

  private static Solution checked(@Nullable Solution answer, Network network) {
    Solution solution = ContractViolation.present(answer, "solution");
    Allocation allocation = ContractViolation.present(solution.allocation(), "allocation");
    ContractViolation.values(allocation.rates(), "rates", network.flowIds());
    ContractViolation.values(allocation.prices(), "prices", network.linkIds());
    ContractViolation.values(allocation.loads(), "loads", network.linkIds());
    return solution;
  }
}
