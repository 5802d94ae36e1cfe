package org.headroom.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.Group;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.SharingRules;
import org.headroom.api.Utility;
import org.headroom.api.Values;
import org.headroom.api.service.Solution;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups and links' maxima, through the solvers as the catalog gives them out. */
class GroupsTest {
  private static final double ANY = Double.POSITIVE_INFINITY;
  private static final Group BACKUPS = new Group("backups", 1, null);
  private static final Headroom HEADROOM = Headroom.create();

  @ParameterizedTest
  @ValueSource(strings = {"newton", "dual"})
  void whatAMemberCannotUseStaysInItsGroup(String solver) {
    Network network =
        Network.builder()
            .link("uplink")
            .flow("mail", new Utility(1, 1, 0, 4, BACKUPS), 0)
            .flow("photos", Utility.log(1).withGroup(BACKUPS), 0)
            .flow("code", Utility.log(2).withGroup(BACKUPS), 0)
            .flow("sync", Utility.log(1).withGroup(new Group("work", 2, null)), 0)
            .build();
    assertThat(rates(HEADROOM.with("solver", solver).solve(network, Values.of(120))))
        .containsExactly(new double[] {4, 12, 24, 80}, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"1,25", "2,36.60254", "0.5,10", "16,48.28409", "Infinity,25"})
  void aGroupGetsWhatALoneFlowOfItsWeightWould(double alpha, double due) {
    NetworkBuilder builder = Network.builder().link("a");
    builder.flow("rival", new Utility(3, alpha, 0, ANY), 0);
    for (int i = 0; i < 50; i++) {
      builder.flow("f" + i, new Utility(1 + i, alpha, 0, i % 2 == 0 ? 0.1 : ANY, BACKUPS), 0);
    }
    assertThat(100 - rates(HEADROOM.solve(builder.build(), Values.of(100)))[0])
        .isCloseTo(due, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {51, 90, 99, 99.9})
  void itSettlesWhereBoundedMembersFillMostOfALink(double max) {
    Network network =
        Network.builder()
            .link("a")
            .flow("bounded", new Utility(1e5, 1, 0, max, BACKUPS), 0)
            .flow("free", Utility.log(1).withGroup(BACKUPS), 0)
            .build();
    assertThat(rates(HEADROOM.solve(network, Values.of(100))))
        .containsExactly(new double[] {max, 100 - max}, within(1e-5));
  }

  @Test
  void aLinksMaxHoldsUnlessMinimumsNeedMore() {
    Network network =
        Network.builder()
            .rules(new SharingRules(Map.of(), Map.of("a", 20.0, "b", 5.0, "c", 500.0)))
            .link("a")
            .link("b")
            .link("c")
            .flow("x", Utility.log(1), 0)
            .flow("y", Utility.log(3), 0)
            .flow("promised", new Utility(1, 1, 8, ANY), 1)
            .flow("z", Utility.log(1), 2)
            .build();
    assertThat(rates(HEADROOM.solve(network, Values.of(100, 100, 100))))
        .containsExactly(new double[] {5, 15, 8, 100}, within(1e-4));
    assertThat(network.rules().cut(network, Values.of(10, 30, 30, 100)).toArray())
        .containsExactly(new double[] {5, 15, 8, 100}, within(1e-4));
  }

  @Test
  void nestedGroupsOnSeveralLinksAgreeWithAMarket() {
    for (int seed = 0; seed < 20; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      NetworkBuilder builder = Network.builder().link("a").link("b").link("c");
      List<Group> groups = new ArrayList<>();
      for (int i = 0; i < 4; i++) {
        Group parent = i < 2 ? null : groups.get(random.nextInt(i));
        groups.add(new Group("g" + i, random.nextDouble(0.5, 3), parent));
      }
      for (int i = 0; i < 10; i++) {
        double min = i % 5 == 4 ? 2 : 0;
        double max = i >= 3 && random.nextBoolean() ? random.nextDouble(2, 30) : ANY;
        Group group = i == 0 ? null : groups.get(random.nextInt(4));
        int[] route = i < 3 ? new int[] {i} : random.ints(2, 0, 3).distinct().toArray();
        builder.flow("f" + i, new Utility(random.nextDouble(0.5, 3), 1, min, max, group), route);
      }
      Network network = builder.build();
      Values capacities = Values.tabulate(3, link -> random.nextDouble(60, 140));
      double[] expected = new Market(network, groups).clear(capacities);
      double[] found = rates(HEADROOM.solve(network, capacities));
      for (int flow = 0; flow < found.length; flow++) {
        assertThat(found[flow])
            .as("seed " + seed)
            .isCloseTo(expected[flow], withinPercentage(1e-3));
      }
    }
  }

  private static double[] rates(Solution solution) {
    assertThat(solution.converged()).isTrue();
    return solution.allocation().rates().toArray();
  }

  /** The definition, with no solver: groups spend by bisection, and prices follow the loads. */
  private static final class Market {
    private final Network network;
    private final List<Group> groups;
    private final double[] routePrices;
    private final double[] rates;

    Market(Network network, List<Group> groups) {
      this.network = network;
      this.groups = groups;
      routePrices = new double[network.flowCount()];
      rates = new double[network.flowCount()];
    }

    double[] clear(Values capacities) {
      double[] prices = {0.01, 0.01, 0.01};
      for (int step = 0; step < 400; step++) {
        network.routes().gather(prices, routePrices);
        buy(null, 1);
        Values loads = network.loads(Values.of(rates.clone()));
        Arrays.setAll(prices, l -> prices[l] * Math.pow(loads.get(l) / capacities.get(l), 0.7));
      }
      return rates;
    }

    /** Has each member of a group buy with its weight times the level. */
    private void buy(@Nullable Group group, double level) {
      flows(group).forEach(flow -> rates[flow] = demand(flow, level));
      for (Group inner : subgroups(group).toList()) {
        double low = 1e-9;
        double high = 1e30;
        for (int i = 0; i < 40; i++) {
          double middle = Math.sqrt(low * high);
          boolean over = spending(inner, middle) > level * inner.weight();
          low = over ? low : middle;
          high = over ? middle : high;
        }
        buy(inner, low);
      }
    }

    private double spending(Group group, double level) {
      double sum = flows(group).mapToDouble(flow -> demand(flow, level) * routePrices[flow]).sum();
      for (Group inner : subgroups(group).toList()) {
        double most = spending(inner, level == 0 ? 0 : ANY);
        sum += Math.max(spending(inner, 0), Math.min(most, level * inner.weight()));
      }
      return sum;
    }

    private double demand(int flow, double level) {
      return network.utility(flow).demand(routePrices[flow] / level);
    }

    private IntStream flows(@Nullable Group group) {
      return IntStream.range(0, rates.length)
          .filter(flow -> Objects.equals(network.utility(flow).group(), group));
    }

    private Stream<Group> subgroups(@Nullable Group group) {
      return groups.stream().filter(inner -> Objects.equals(inner.parent(), group));
    }
  }
}
