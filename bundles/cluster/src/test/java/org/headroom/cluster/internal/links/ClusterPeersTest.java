package org.headroom.cluster.internal.links;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.headroom.api.Network;
import org.headroom.api.Peers;
import org.headroom.registry.ServiceKind;
import org.junit.jupiter.api.Test;

/** Holds the collective calls against the same sums over the whole network. */
final class ClusterPeersTest {
  private record Sent(Network network) {}

  @Property(tries = 20, seed = "8")
  void sumsAlongRoutesAndCountsEachFlowOnce(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 5) int parts,
      @ForAll @IntRange(max = 30) int flows) {
    Network whole = PeerTestServices.network(seed, 7, flows);
    double[] byLink = new SplittableRandom(seed).ints(7, 0, 3).asDoubleStream().toArray();
    double[] expected = new double[flows];
    whole.routes().gather(byLink, expected);
    inParts(
        whole,
        parts,
        (network, exchange) -> {
          Peers peers = network.peers();
          double[] sums = new double[network.flowCount()];
          network
              .routes()
              .gather(
                  IntStream.range(0, network.linkCount())
                      .mapToDouble(link -> byLink[peers.position(link)])
                      .toArray(),
                  sums);
          peers.sumAlongRoutes(sums);
          assertThat(sums)
              .containsExactly(
                  network.flowIds().stream().mapToDouble(id -> expected[whole.flow(id)]).toArray());
          double[] totals = {
            IntStream.range(0, sums.length).filter(peers::counts).count(), network.linkCount()
          };
          peers.sum(totals);
          assertThat(totals).containsExactly(flows, 7);
          double[] most = {-1 - peers.position(0)};
          peers.max(most);
          assertThat(most).containsExactly(-1);
        });
  }

  @Test
  void aFetchIsOneStep() {
    inParts(
        PeerTestServices.network(1, 7, 20),
        3,
        (network, exchange) -> {
          Peers peers = network.peers();
          boolean first = peers.position(0) == 0;
          int[] some = {6, 0, 3, 3};
          int[] others = {peers.position(0), 5, 1};

          for (int[] positions : List.of(some, others, some, others, first ? some : others)) {
            double[] values = new double[positions.length];
            peers.fetch(
                IntStream.range(0, network.linkCount()).mapToDouble(peers::position).toArray(),
                positions,
                values);
            assertThat(values).containsExactly(Arrays.stream(positions).asDoubleStream().toArray());
          }
          assertThat(exchange.finish()).containsEntry("cluster.consensus.messages", 2L * 5);
        });
  }

  @Test
  void partsThatShareNoFlowNoticeWhenTheyFallOutOfStep() {
    BiConsumer<Network, CollectiveExchange> straying =
        (network, exchange) -> {
          if (network.peers().position(0) == 0) {
            network.peers().sum(new double[1]);
          } else {
            network.peers().sumAlongRoutes(new double[0]);
          }
          exchange.finish();
        };
    List<ServiceKind> blamed = new CopyOnWriteArrayList<>();
    inParts(
        PeerTestServices.network(1, 2, 0),
        2,
        (network, exchange) -> {
          try {
            straying.accept(network, exchange);
          } catch (PartFailure e) {
            blamed.add(e.report.kind());
          }
        });
    assertThat(blamed).containsExactly(ServiceKind.CONSENSUS, ServiceKind.CONSENSUS);
  }

  private static void inParts(
      Network whole, int parts, BiConsumer<Network, CollectiveExchange> check) {
    PartSplitter splitter = new PartSplitter(LinkPartitioner.split(whole, parts));
    List<byte[]> sent =
        IntStream.range(0, parts)
            .mapToObj(part -> PartCodec.encode(new Sent(splitter.cut(whole, part)), List.of()))
            .toList();
    PartInbox inbox = new PartInbox();
    ThreadCluster.together(
        parts,
        part -> {
          CollectiveExchange exchange = new CollectiveExchange(() -> ServiceKind.CONSENSUS);
          exchange.open(new ThreadCluster.ThreadChannel(inbox, 0, part, parts));
          try {
            check.accept(
                PartCodec.decode(sent.get(part), Sent.class, List.of(), exchange).network(),
                exchange);
          } catch (RuntimeException | AssertionError e) {
            inbox.abandon(0);
            throw e;
          }
          return part;
        });
  }
}
