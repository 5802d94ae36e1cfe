package org.headroom.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.headroom.store.SampleCheckpoints.checkpoint;
import static org.headroom.store.SampleCheckpoints.observation;
import static org.headroom.store.SampleCheckpoints.place;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.headroom.api.Network;
import org.headroom.api.Observation;
import org.headroom.api.Utility;
import org.headroom.controller.ControllerSnapshot;
import org.junit.jupiter.api.Test;

class NetworkValuesTest {
  @Test
  void aJoinStoresFarLessThanTheNetwork() {
    try (KeyValueStore store = SampleCheckpoints.inMemory()) {
      Network network = SampleCheckpoints.network(1000);
      NetworkStore<byte[]> place = place(store, "n");
      place.create(checkpoint(network, 0, List.of()));
      Set<String> before = store.sizes("network/").keySet();
      place.save(checkpoint(joined(network, "new", 1), 0, List.of()), null);
      assertThat(store.sizes("network/"))
          .anySatisfy((key, size) -> assertThat(size).isGreaterThan(40_000))
          .allSatisfy((key, size) -> assertThat(before.contains(key) || size < 200).isTrue());
    }
  }

  /** Enough changes that the base is replaced several times while rounds still refer to it. */
  @Property(tries = 10, seed = "17")
  void joinsLeavesRoundsAndRestartsLoseNothing(@ForAll long seed) {
    Random random = new Random(seed);
    try (KeyValueStore store = SampleCheckpoints.inMemory()) {
      Network network = SampleCheckpoints.network(64);
      NetworkStore<byte[]> place = place(store, "n");
      List<Observation> recent = new ArrayList<>();
      for (int step = 0; step < 40; step++) {
        String some = network.flowIds().get(random.nextInt(network.flowCount()));
        network =
            switch (random.nextInt(3)) {
              case 0 -> joined(network, "new" + step, step + 1);
              case 1 -> network.without(Set.of(some));
              default -> joined(network.without(Set.of(some)), some, step + 1);
            };
        if (random.nextBoolean()) {
          recent.add(observation(network, step));
        }
        recent = new ArrayList<>(recent.subList(Math.max(0, recent.size() - 4), recent.size()));
        place.save(checkpoint(network, step, recent), null);

        NetworkStore<byte[]> restarted = place(store, "n");
        ControllerSnapshot read = restarted.load().orElseThrow().snapshot();
        assertThat(describe(read.setup().network())).isEqualTo(describe(network));
        assertThat(read.learnt().recent().stream().map(one -> describe(one.network())))
            .isEqualTo(recent.stream().map(one -> describe(one.network())).toList());
        if (random.nextInt(4) == 0) {
          place = restarted;
          network = read.setup().network();
          recent = new ArrayList<>(read.learnt().recent());
        }
      }
      // Four rounds with a base and an edit each, the same for today, and the small values.
      assertThat(store.sizes("network/")).hasSizeLessThanOrEqualTo(4 * 3 + 2 + 6);
    }
  }

  private static Network joined(Network network, String id, double weight) {
    return network.plus(
        Network.builder().link("a-b").link("b-c").flow(id, Utility.log(weight), 1, 0).build());
  }

  private static List<String> describe(Network network) {
    return IntStream.range(0, network.flowCount())
        .mapToObj(
            flow ->
                network.flowIds().get(flow)
                    + network.utility(flow)
                    + IntStream.range(network.routes().start(flow), network.routes().end(flow))
                        .mapToObj(network.routes()::at)
                        .toList())
        .toList();
  }
}
