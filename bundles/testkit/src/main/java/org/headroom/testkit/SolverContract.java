package org.headroom.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.Stream;
import org.headroom.api.Allocation;
import org.headroom.api.BadInputException;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.headroom.api.service.Solver;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.osgi.annotation.versioning.ConsumerType;

/** What every {@link Solver} must do. */
@ConsumerType
public abstract class SolverContract extends ServiceContract<Solver.Factory> {
  private final Network network = Samples.network(8, 30, 1);
  private final Values capacities = Samples.capacities(network, 2);
  private final Values free = Values.zeros(network.linkCount());

  protected SolverContract() {}

  /** The relative error allowed in a rate, a load or a price of a converged solution. */
  @Override
  protected double tolerance() {
    return 1e-3;
  }

  @Test
  void sharesTwoLinksFairlyInAnyUnit() {
    Utility log = Utility.log(1);
    Network line = twoLinks().flow("long", log, 0, 1).flow("x", log, 0).flow("y", log, 1).build();
    for (double c : new double[] {1e-5, 1, 1e10}) {
      Values rates = solve(line, Values.of(c, c), Values.zeros(2)).rates();
      Checks.close("rates", Values.of(c / 3, 2 * c / 3, 2 * c / 3), rates, tolerance());
    }
  }

  @Test
  void findsTheOptimumOfARandomNetwork() {
    requireOptimal(network, capacities, solve(network, capacities, free));
  }

  @Test
  void keepsToAlphasAndBounds() {
    Network shaped =
        twoLinks()
            .flow("floor", new Utility(0.1, 1, 4, 100), 0, 1)
            .flow("cap", new Utility(5, 1, 0, 1), 0)
            .flow("fair", new Utility(2, 2, 0, 100), 0)
            .flow("bold", new Utility(1, 0.5, 0, 100), 1)
            .build();
    Values room = Values.of(10, 8);
    Allocation found = solve(shaped, room, Values.zeros(2));
    Checks.close("rates", Values.of(4, 1, 5, 4), found.rates(), tolerance());
    requireOptimal(shaped, room, found);
  }

  @Test
  void startsFromThePricesOfOtherCapacities() {
    Values stale = solve(network, Samples.capacities(network, 3), free).prices();
    requireOptimal(network, capacities, solve(network, capacities, stale));
  }

  @Test
  void copesWithIdleLinksAndWithNoFlows() {
    for (int flows : new int[] {1, 0}) {
      Network sparse = Samples.network(8, flows, 1);
      requireOptimal(sparse, capacities, solve(sparse, capacities, free));
    }
  }

  @Test
  void namesTheLinkThatMinimumRatesOverfill() {
    Utility needy = new Utility(1, 1, 6, 100);
    Network full = twoLinks().flow("x", needy, 0, 1).flow("y", needy, 1).build();
    String message =
        assertThrows(BadInputException.class, () -> solve(full, Values.of(10, 10), Values.zeros(2)))
            .getMessage();
    assertTrue(String.valueOf(message).contains("east"), "names the link: " + message);
  }

  @Test
  void advancesAlikeFromTheSameArguments() {
    Solver solver = factory().create(context());
    Allocation first = solver.advance(network, capacities, free, 25).allocation();
    Checks.notNegative("rates", network.flowCount(), first.rates());
    Checks.notNegative("prices", network.linkCount(), first.prices());
    solver.advance(network, Samples.capacities(network, 3), first.prices(), 25);
    assertEquals(first, solver.advance(network, capacities, free, 25).allocation());
  }

  @TestFactory
  Stream<DynamicTest> partsFindTheRatesOfTheWhole() {
    Values whole = solve(network, capacities, free).rates();
    return overParts(
        network,
        part -> {
          Allocation own = solve(part.network(), part.links(capacities), part.links(free));
          Checks.close("rates", part.flows(whole), own.rates(), tolerance());
        });
  }

  private static NetworkBuilder twoLinks() {
    return Network.builder().link("west").link("east");
  }

  private Allocation solve(Network on, Values room, Values prices) {
    Solution solution = factory().create(context()).solve(on, room, prices);
    assertTrue(solution.converged(), "converged");
    return solution.allocation();
  }

  /** The Karush-Kuhn-Tucker conditions, which need no second solver. */
  private void requireOptimal(Network on, Values room, Allocation found) {
    Checks.notNegative("prices", on.linkCount(), found.prices());
    Checks.close("loads", on.loads(found.rates()), found.loads(), 1e-9);
    double[] routePrices = new double[on.flowCount()];
    on.routes().gather(found.prices().toArray(), routePrices);
    Values demands = Values.tabulate(on.flowCount(), f -> on.utility(f).demand(routePrices[f]));
    Checks.close("the demands at these prices", found.rates(), demands, tolerance());
    double paid = 0;
    double unused = 0;
    for (int link = 0; link < on.linkCount(); link++) {
      double slack = room.get(link) - found.loads().get(link);
      assertTrue(slack >= -tolerance() * room.get(link), "link " + link + " is overloaded");
      paid += found.prices().get(link) * room.get(link);
      unused += found.prices().get(link) * Math.abs(slack);
    }
    assertTrue(unused <= tolerance() * paid, "a link with room to spare has a price");
  }
}
