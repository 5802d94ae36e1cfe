package org.headroom.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.h2.mvstore.MVStore;
import org.headroom.api.Network;
import org.headroom.api.Values;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyValueStoreTest {
  @TempDir Path folder;

  @Test
  void whatWasSavedIsReadBack() throws IOException {
    try (KeyValueStore store = KeyValueStore.open(file())) {
      SampleCheckpoints.fill(store);
    }
    assertHoldsTheSample();
  }

  @Test
  void readsTheFirstFormat() throws IOException {
    try (InputStream fixture = getClass().getResourceAsStream("/format-1.mv")) {
      Files.copy(fixture, file());
    }
    assertHoldsTheSample();
  }

  @Test
  void refusesAnotherFormatAndLeavesItAlone() {
    try (MVStore later = MVStore.open(file().toString())) {
      later.setStoreVersion(2);
    }
    assertThatThrownBy(() -> KeyValueStore.open(file()))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("format 2");
    try (MVStore later = MVStore.open(file().toString())) {
      assertThat(later.getStoreVersion()).isEqualTo(2);
    }
  }

  @Test
  void refusesAFileThatIsNoStore() throws IOException {
    Files.writeString(file(), "x".repeat(20_000));
    assertThatThrownBy(() -> KeyValueStore.open(file()))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("state.mv");
    assertThat(file()).hasContent("x".repeat(20_000));
  }

  @Test
  void theFileStopsGrowing() throws IOException {
    long[] largest = new long[3];
    try (KeyValueStore store = KeyValueStore.open(file())) {
      NetworkStore<byte[]> networkStore = SampleCheckpoints.place(store, "n");
      for (int round = 0; round < 600; round++) {
        networkStore.reports().append(List.of(new FlowReport("f0", round, false)));
        SampleCheckpoints.close(
            networkStore, SampleCheckpoints.network(200 + round % 2), round, 20);
        largest[round / 200] = Math.max(largest[round / 200], Files.size(file()));
      }
      assertThat(store.keys("")).hasSizeLessThan(50);
      assertThat(rounds(networkStore)).isEqualTo(LongStream.range(580, 600).boxed().toList());
    }
    assertThat((double) largest[2]).isLessThan(1.25 * largest[1]);
  }

  @Test
  void aFloodOfReportsIsMergedWithoutLosingCongestion() {
    try (KeyValueStore store = KeyValueStore.open(file())) {
      PendingReports reports = SampleCheckpoints.place(store, "n").reports();
      reports.append(List.of(new FlowReport("f0", 1, true)));
      for (int batch = 0; batch < 30; batch++) {
        reports.append(Collections.nCopies(10_000, new FlowReport("f" + batch % 2, batch, false)));
      }
      assertThat(store.keys("")).hasSizeLessThan(7);
      reports.load();
      assertThat(reports.seal().byFlow().values())
          .containsExactly(new FlowReport("f0", 1, true), new FlowReport("f1", 29, false));
    }
  }

  @Test
  void aReportThatComesWhileARoundClosesIsKeptForTheNext() {
    try (KeyValueStore store = KeyValueStore.open(file())) {
      NetworkStore<byte[]> networkStore = SampleCheckpoints.place(store, "n");
      Network network = SampleCheckpoints.network(2);
      networkStore.reports().append(List.of(new FlowReport("f0", 1, true)));
      PendingReports.Sealed used = networkStore.reports().seal();
      networkStore.reports().append(Collections.nCopies(60_000, new FlowReport("f0", 2, false)));

      networkStore.save(
          SampleCheckpoints.checkpoint(network, 1, List.of()),
          new NetworkStore.Closing(SampleCheckpoints.observation(network, 0), used, 5));

      networkStore.load();
      assertThat(networkStore.reports().seal().byFlow().values())
          .containsExactly(new FlowReport("f0", 2, false));
    }
  }

  @Test
  void deletingANetworkLeavesNothingOfItAndAllOfOthers() {
    try (KeyValueStore store = KeyValueStore.open(file())) {
      SampleCheckpoints.close(
          SampleCheckpoints.place(store, "n2"), SampleCheckpoints.network(2), 0, 5);
      List<String> others = store.keys("");
      SampleCheckpoints.fill(store);

      SampleCheckpoints.place(store, "n").delete();

      assertThat(store.keys("")).isEqualTo(others);
    }
  }

  private void assertHoldsTheSample() throws IOException {
    try (KeyValueStore store = KeyValueStore.open(file())) {
      assertThat(store.networks()).containsExactly("n");
      NetworkStore<byte[]> networkStore = SampleCheckpoints.place(store, "n");
      Network network = SampleCheckpoints.network(3);
      assertThat(networkStore.load().orElseThrow())
          .usingRecursiveComparison()
          .ignoringFields("declaration")
          .withEqualsForFields(Object::equals, "members")
          .withComparatorForType(Double::compare, Double.class)
          .isEqualTo(
              SampleCheckpoints.checkpoint(
                  network, 2, List.of(SampleCheckpoints.observation(network, 1))));
      assertThat(networkStore.reports().seal().byFlow())
          .isEqualTo(Map.of("f1", new FlowReport("f1", 12.5, true)));
      List<Values> rates = new ArrayList<>();
      networkStore.log().visit(0, 2, (round, observation) -> rates.add(observation.rates()));
      assertThat(rates).containsExactly(Values.of(0, 0.125), Values.of(1, 1.125, 1.25));
    }
  }

  private static List<Long> rounds(NetworkStore<byte[]> networkStore) throws IOException {
    List<Long> rounds = new ArrayList<>();
    networkStore.log().visit(0, Long.MAX_VALUE, (round, observation) -> rounds.add(round));
    return rounds;
  }

  private Path file() {
    return folder.resolve("state.mv");
  }
}
