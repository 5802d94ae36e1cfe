package org.headroom.consensus.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.headroom.api.BadInputException;
import org.headroom.api.Peers;
import org.headroom.api.Values;
import org.headroom.api.service.Consensus;
import org.headroom.api.service.Context;
import org.headroom.testkit.Partition;
import org.headroom.testkit.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Both kinds of consensus against a plain sort. */
class AgreementTest {
  enum Shape {
    PATH,
    STAR,
    TREE,
    MESH
  }

  enum Spread {
    EVEN,
    TIES,
    NEAR_TIES,
    HALF_ZERO,
    ANY_MAGNITUDE,
    EXTREMES
  }

  @Property(tries = 700, seed = "1")
  void equalsTheSortOnAnyConnectedGraph(
      @ForAll @IntRange(min = 1, max = 40) int links,
      @ForAll Shape shape,
      @ForAll Spread spread,
      @ForAll @DoubleRange(min = 0, max = 1) double share,
      @ForAll long seed) {
    RandomGenerator random = new SplittableRandom(seed);
    Values scores = scores(links, spread, random);
    OverlayGraph graph = graph(links, shape, random);
    Peers peers = Samples.network(links, 0, 1).peers();
    Consensus gossip = new NeighbourConsensus(nodes -> graph, links, Context.of(Map.of()));
    Consensus echo = new NeighbourConsensus(nodes -> graph, 0, Context.of(Map.of()));

    assertThat(gossip.top(scores, share, peers)).isEqualTo(sorted(scores, share));
    assertThat(echo.top(scores, share, peers)).isEqualTo(sorted(scores, share));
    assertThat(new CentralConsensus().top(scores, share, peers)).isEqualTo(sorted(scores, share));
  }

  @Property(tries = 20, seed = "2")
  void partsEqualTheSort(@ForAll Spread spread, @ForAll boolean gossip, @ForAll long seed) {
    Context context = Context.of(Map.of("gossip", gossip ? "20" : "0"));
    Values scores = scores(20, spread, new SplittableRandom(seed));
    BitSet whole = sorted(scores, 0.28);
    Partition.of(Samples.network(20, 0, 1), 3)
        .run(
            part -> {
              Peers peers = part.network().peers();
              BitSet own = standard(context).top(part.links(scores), 0.28, peers);
              for (int link = 0; link < part.network().linkCount(); link++) {
                assertThat(own.get(link)).isEqualTo(whole.get(peers.position(link)));
              }
            });
  }

  @ParameterizedTest
  @CsvSource({"48,200", "5000,200"})
  void needsFewSteps(int links, long most) {
    long[] steps = {0};
    Consensus consensus =
        standard(Context.of(Map.of()).withCounters((event, times) -> steps[0] += times));
    Peers peers = Samples.network(links, 0, 1).peers();
    for (int seed = 0; seed < 5; seed++) {
      Values scores = scores(links, Spread.HALF_ZERO, new SplittableRandom(seed));
      assertThat(consensus.top(scores, 0.28, peers)).isEqualTo(sorted(scores, 0.28));
    }
    assertThat(steps[0] / 5).isBetween(1L, most);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, -1, Double.POSITIVE_INFINITY})
  void refusesAScoreThatCannotBeRanked(double score) {
    Peers peers = Samples.network(2, 0, 1).peers();
    for (Consensus consensus : List.of(new CentralConsensus(), standard(Context.of(Map.of())))) {
      assertThatThrownBy(() -> consensus.top(Values.of(1, score), 0.5, peers))
          .isInstanceOf(BadInputException.class);
    }
  }

  private static Consensus standard(Context context) {
    return new NeighboursFactory().create(context);
  }

  private static BitSet sorted(Values scores, double share) {
    BitSet top = new BitSet();
    IntStream.range(0, scores.size())
        .boxed()
        .sorted(Comparator.comparingDouble(link -> -Math.abs(scores.get(link))))
        .limit(Consensus.quota(share, scores.size()))
        .forEach(top::set);
    return top;
  }

  private static Values scores(int links, Spread spread, RandomGenerator random) {
    double unit = Math.pow(10, random.nextInt(-200, 200));
    double[] extremes = {0, -0.0, Double.MIN_VALUE, 1, Double.MAX_VALUE};
    return Values.tabulate(
        links,
        link ->
            switch (spread) {
              case EVEN -> unit * random.nextDouble();
              case TIES -> unit * random.nextInt(3);
              case NEAR_TIES -> unit + Math.ulp(unit) * random.nextInt(5);
              case HALF_ZERO -> unit * Math.max(0, random.nextGaussian());
              case ANY_MAGNITUDE -> Math.pow(10, random.nextDouble(-300, 300));
              case EXTREMES -> extremes[random.nextInt(extremes.length)];
            });
  }

  private static OverlayGraph graph(int nodes, Shape shape, RandomGenerator random) {
    BitSet[] edges = Stream.generate(BitSet::new).limit(nodes).toArray(BitSet[]::new);
    for (int node = 1; node < nodes; node++) {
      for (int more = shape == Shape.MESH ? random.nextInt(4) : 0; more >= 0; more--) {
        int other =
            switch (shape) {
              case PATH -> node - 1;
              case STAR -> 0;
              case TREE, MESH -> random.nextInt(node);
            };
        edges[node].set(other);
        edges[other].set(node);
      }
    }
    return new OverlayGraph(
        Arrays.stream(edges).map(row -> row.stream().toArray()).toArray(int[][]::new));
  }
}
