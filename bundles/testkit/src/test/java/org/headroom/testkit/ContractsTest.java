package org.headroom.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.headroom.api.Allocation;
import org.headroom.api.Peers;
import org.headroom.api.Values;
import org.headroom.api.service.Inference;
import org.headroom.api.service.Policy;
import org.headroom.api.service.Solution;
import org.headroom.api.service.Solver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** A contract is worth only what it refuses. */
class ContractsTest {
  @Test
  void refusesAPolicyThatReturnsNanOrRollsItsOwnDice() {
    assertThatThrownBy(policy(now -> now.aim(link -> Double.NaN))::plansEveryRoundFromTheFirst)
        .hasMessageContaining("finite");
    assertThatThrownBy(
            policy(now -> now.aim(link -> 1 + Math.random()))::drawsOnlyOnTheSeedItIsGiven)
        .isInstanceOf(AssertionError.class);
  }

  @Test
  void refusesAPolicyThatTakesItsPartForTheWhole() throws Throwable {
    firstSplit(policy(now -> now.aim(link -> now.network().peers().totalLinks()))).execute();
    assertThatThrownBy(
            firstSplit(policy(now -> now.aim(link -> now.network().linkCount())))::execute)
        .hasMessageContaining("the plan[0]");
  }

  @Test
  void refusesAnInferenceThatLearnsNothing() {
    InferenceContract contract =
        new InferenceContract() {
          @Override
          protected Inference.Factory factory() {
            return (context, start) -> fresh -> start.beliefs();
          }
        };
    assertThatThrownBy(contract::learnsRoundByRound).hasMessageContaining("the mean error");
  }

  @Test
  void refusesASolverThatIsFeasibleButNotOptimal() {
    Solver timid =
        (network, capacities, prices) -> {
          Values rates = Values.tabulate(network.flowCount(), flow -> 1);
          return new Solution(new Allocation(rates, prices, network.loads(rates)), true, 1, 0, 0);
        };
    SolverContract contract =
        new SolverContract() {
          @Override
          protected Solver.Factory factory() {
            return context -> timid;
          }
        };
    assertThatThrownBy(contract::findsTheOptimumOfARandomNetwork).hasMessageContaining("demands");
  }

  @Test
  void theCentralSortRoundsDownAndPrefersLowPositions() {
    Peers alone = Samples.network(5, 0, 1).peers();
    assertThat(new CentralSort().top(Values.of(1, 3, 1, 0, 1), 0.7, alone).stream())
        .containsExactly(0, 1, 2);
  }

  private static Executable firstSplit(PolicyContract contract) {
    return contract.partsPlanWhatTheWholePlans().findFirst().orElseThrow().getExecutable();
  }

  private static PolicyContract policy(Policy policy) {
    return new PolicyContract() {
      @Override
      protected Policy.Factory factory() {
        return context -> policy;
      }

      @Override
      protected boolean partitioned() {
        return true;
      }
    };
  }
}
