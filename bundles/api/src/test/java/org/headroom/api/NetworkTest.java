package org.headroom.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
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
