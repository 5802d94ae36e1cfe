package org.headroom.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NetworkTest {
  private static final Utility LOG = Utility.log(1);

  @Property(seed = "4", tries = 50)
  void bothViewsOfTheRoutingGiveTheSameLoads(@ForAll long seed) {
    Random random = new Random(seed);
    NetworkBuilder builder = Network.builder();
    IntStream.range(0, 9).forEach(link -> builder.link("l" + link));
    double[] rates = random.ints(100, 0, 50).asDoubleStream().toArray();
    double[] expected = new double[9];
    for (int flow = 0; flow < rates.length; flow++) {
      int[] route = random.ints(1 + random.nextInt(6), 0, 9).distinct().toArray();
      builder.flow("f" + flow, LOG, route);
      for (int link : route) {
        expected[link] += rates[flow];
      }
    }
    Network network = builder.build();
    double[] gathered = new double[9];
    network.crossings().gather(rates, gathered);
    assertThat(gathered).isEqualTo(expected);
    assertThat(network.loads(Values.of(rates))).isEqualTo(Values.of(expected));
  }

  @Test
  void oneBoundedFlowAmongPlainOnesKeepsItsUtility() {
    Utility bounded = new Utility(2, 3, 1, 25);
    NetworkBuilder builder = Network.builder().link("a");
    IntStream.range(0, 100)
        .forEach(flow -> builder.flow("f" + flow, flow == 20 ? bounded : LOG, 0));
    Network network = builder.build();
    assertThat(network.isPlainLog()).isFalse();
    assertThat(network.utility(network.flow("f20"))).isEqualTo(bounded);
    assertThat(List.of(network.utility(0), network.utility(99))).containsOnly(LOG);
    assertThat(network.flow("nobody")).isEqualTo(-1);
  }

  @Test
  void findsEveryIdEvenIfAllHaveOneHashCode() {
    List<String> ids = new ArrayList<>();
    for (int number = 1024; number < 2048; number++) {
      ids.add(Integer.toBinaryString(number).replace("0", "Aa").replace("1", "BB"));
      ids.add("f" + number);
    }
    NetworkBuilder builder = Network.builder().link("a");
    ids.forEach(id -> builder.flow(id, LOG, 0));
    for (String id : List.of(ids.get(0), ids.get(2046), ids.get(2047))) {
      assertThatThrownBy(() -> builder.flow(id, LOG, 0)).hasMessageContaining("two flows");
    }
    Network network = builder.build();
    assertThat(ids.stream().mapToInt(network::flow).toArray())
        .isEqualTo(IntStream.range(0, ids.size()).toArray());
    assertThat(network.flow("Aa".repeat(11))).isEqualTo(-1);
  }

  @Test
  void flowsJoinAndLeaveWithoutChangingTheOthers() {
    Utility bounded = new Utility(2, 3, 1, 9);
    Network before = twoLinks().flow("x", LOG, 0).flow("y", LOG, 1, 0).flow("z", LOG, 1).build();
    Network after =
        before.without(Set.of("x", "nobody")).plus(twoLinks().flow("x", bounded, 0, 1).build());
    assertThat(after.flowIds()).containsExactly("y", "z", "x");
    assertThat(List.of(after.flow("x"), after.flow("y"))).containsExactly(2, 0);
    assertThat(List.of(after.utility(1), after.utility(2))).containsExactly(LOG, bounded);
    assertThat(after.loads(Values.of(1, 10, 100))).isEqualTo(Values.of(101, 111));
    assertThat(IntStream.range(0, 3).map(after.flowNumbersIn(before))).containsExactly(1, 2, 0);
    assertThat(after.without(Set.of("x")).isPlainLog()).isTrue();
    assertThat(before.flow("x")).isZero();
  }

  @Test
  void theIndexOfIdsGrowsWithJoins() {
    Network network = twoLinks().build();
    for (int flow = 0; flow < 70; flow++) {
      network = network.plus(twoLinks().flow("f" + flow, LOG, 0).build());
    }
    assertThat(network.flowIds().stream().mapToInt(network::flow).toArray())
        .isEqualTo(IntStream.range(0, 70).toArray());
  }

  @Test
  void refusesFlowsThatCannotJoin() {
    Network network = twoLinks().flow("x", LOG, 0).build();
    Network maxMin = twoLinks().flow("y", new Utility(1, Utility.MAX_MIN, 0, 9), 0).build();
    assertThatThrownBy(() -> network.plus(network)).hasMessageContaining("two flows");
    assertThatThrownBy(() -> network.plus(maxMin)).hasMessageContaining("only one has alpha");
    assertThatThrownBy(() -> network.plus(Network.builder().link("a").build()))
        .hasMessageContaining("other links");
  }

  private static NetworkBuilder twoLinks() {
    return Network.builder().link("a").link("b");
  }

  @Test
  void maxMinIsForAllFlowsOrNone() {
    Utility maxMin = new Utility(2, Utility.MAX_MIN, 0, 9);
    NetworkBuilder fair = Network.builder().link("a").flow("f", maxMin, 0);
    assertThatThrownBy(() -> fair.flow("g", LOG, 0)).hasMessageContainingAll("'g'", "max-min");
    assertThat(fair.flow("g", maxMin, 0).build().isMaxMin()).isTrue();
    NetworkBuilder plain = Network.builder().link("a").flow("f", LOG, 0);
    assertThatThrownBy(() -> plain.flow("g", maxMin, 0)).hasMessageContaining("max-min");
    assertThat(plain.build().isMaxMin()).isFalse();
    // A solver that knows only sums of prices must fail, not give every flow the rate 1.
    assertThatThrownBy(() -> maxMin.demand(1)).isInstanceOf(BadInputException.class);
  }

  @Test
  void whatIsRefusedIsNamedAndChangesNothing() {
    NetworkBuilder builder = Network.builder().link("a").flow("f", LOG, 0);
    assertThatThrownBy(() -> builder.link("a")).hasMessageContaining("two links have the id 'a'");
    assertThatThrownBy(() -> builder.flow("f", LOG, 0)).hasMessageContaining("two flows");
    assertThatThrownBy(() -> builder.flow("g", LOG, List.of("b")))
        .hasMessageContaining("unknown link 'b'");
    assertThatThrownBy(() -> builder.flow("g", LOG, 0, 0)).hasMessageContaining("'a' twice");
    assertThatThrownBy(() -> builder.flow("g", LOG)).hasMessageContaining("empty route");
    Network network = builder.flow("g", LOG, 0).build();
    assertThat(network.flowIds()).containsExactly("f", "g");
    assertThatThrownBy(
            () -> Observation.of(network, Values.of(1, Double.NaN), flow -> Signal.CLEAR))
        .hasMessageContaining("flow 'g' is NaN");
  }
}
