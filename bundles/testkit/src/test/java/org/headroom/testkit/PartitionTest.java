package org.headroom.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.headroom.api.BadInputException;
import org.headroom.api.Facts;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Peers;
import org.headroom.api.Signal;
import org.headroom.api.Values;
import org.junit.jupiter.api.Test;

class PartitionTest {
  private final Network network = Samples.network(7, 25, 1);
  private final Values byLink = Samples.capacities(network, 2);
  private final Partition partition = Partition.of(network, 3);

  @Test
  void sumsAlongWholeRoutes() {
    Values whole = routeSums(network, byLink);
    partition.run(
        part ->
            Checks.close(
                "sums", part.flows(whole), routeSums(part.network(), part.links(byLink)), 1e-15));
  }

  @Test
  void aPartSeesTheFactsOfItsFlowsAndNoGrantsThatWereNotGiven() {
    Values sent = Values.tabulate(network.flowCount(), flow -> 1 + flow);
    Observation seen =
        Observation.of(network, sent, flow -> Signal.CLEAR)
            .withFacts(flow -> Facts.NONE.withSent(sent.get(flow)));
    partition.run(
        part -> {
          Observation cut = part.cut(seen);
          assertThat(
                  Values.tabulate(cut.rates().size(), flow -> cut.facts(flow).sent().orElseThrow()))
              .isEqualTo(part.flows(sent));
          assertThat(cut.hasGrants()).isFalse();
        });
  }

  @Test
  void countsEachFlowOnce() {
    List<Double> totals =
        partition.map(
            part -> {
              Peers peers = part.network().peers();
              int flows = part.network().flowCount();
              double[] count = {(double) IntStream.range(0, flows).filter(peers::counts).count()};
              peers.sum(count);
              return count[0];
            });
    assertThat(totals).containsExactly(25.0, 25.0, 25.0);
  }

  @Test
  void fetchesFromAnyPart() {
    partition.run(
        part -> {
          double[] got = new double[3];
          part.network().peers().fetch(part.links(byLink).toArray(), new int[] {6, 1, 5}, got);
          assertThat(got).containsExactly(byLink.get(6), byLink.get(1), byLink.get(5));
        });
  }

  @Test
  void failsWhenAPartLeavesALoopEarly() {
    Consumer<Part> loop =
        part -> part.network().linkIds().forEach(link -> part.network().peers().max(new double[1]));
    assertThatThrownBy(() -> partition.run(loop))
        .hasMessageContaining("[max of 1, return, return]");
  }

  @Test
  void reportsThePartThatFailedAndNotItsVictims() {
    Consumer<Part> work =
        part -> {
          if (part.network().link("link-2") >= 0) {
            throw new BadInputException("the cause");
          }
          part.network().peers().sum(new double[1]);
        };
    assertThatThrownBy(() -> partition.run(work)).hasMessage("the cause");
  }

  private static Values routeSums(Network network, Values byLink) {
    double[] sums = new double[network.flowCount()];
    network.routes().gather(byLink.toArray(), sums);
    network.peers().sumAlongRoutes(sums);
    return Values.of(sums);
  }
}
