package org.headroom.cluster.internal.links;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.headroom.api.Network;
import org.headroom.api.NetworkBuilder;
import org.headroom.api.Utility;
import org.junit.jupiter.api.Test;

final class LinkPartitionerTest {
  @Test
  void findsRegionsWhoseLinksAreListedInTurn() {
    SplittableRandom random = new SplittableRandom(1);
    NetworkBuilder builder = Network.builder();
    IntStream.range(0, 60).forEach(link -> builder.link("l" + link));
    for (int flow = 0; flow < 900; flow++) {
      int region = flow % 3;
      builder.flow(
          "f" + flow,
          Utility.log(1),
          random.ints(0, 20).distinct().limit(3).map(link -> 3 * link + region).toArray());
    }
    for (int flow = 0; flow < 30; flow++) {
      builder.flow("far" + flow, Utility.log(1), flow, flow + 1);
    }
    LinkAssignment assignment = LinkPartitioner.split(builder.build(), 3);
    for (int link = 0; link < 60; link++) {
      assertThat(assignment.owner(link)).isEqualTo(assignment.owner(link % 3));
    }
    assertThat(assignment.links(0)).hasSize(20);
  }

  @Property(tries = 50, seed = "8")
  void leavesNoPartEmpty(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 8) int parts,
      @ForAll @IntRange(max = 40) int flows) {
    LinkAssignment assignment =
        LinkPartitioner.split(PeerTestServices.network(seed, 8, flows), parts);
    assertThat(IntStream.range(0, parts).map(part -> assignment.links(part).length))
        .allMatch(size -> size > 0);
  }

  @Test
  void sharesTheWorkEvenly() {
    Network network = PeerTestServices.network(1, 200, 2000);
    LinkAssignment assignment = LinkPartitioner.split(network, 4);
    for (int part = 0; part < 4; part++) {
      assertThat(
              Arrays.stream(assignment.links(part)).map(network.crossings()::size).sum()
                  / (network.routes().entries() / 4.0))
          .isBetween(0.88, 1.12);
    }
  }
}
