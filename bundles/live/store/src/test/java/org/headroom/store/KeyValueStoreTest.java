package org.headroom.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyValueStoreTest {
  @TempDir Path folder;

  @Test
  void whatWasSavedIsReadBack() throws IOException {
    try (KeyValueStore store = KeyValueStore.open(folder)) {
      SampleCheckpoints.fill(store);
    }
    assertHoldsTheSample();
  }

  @Test
  void readsTheSecondFormat() throws IOException {
    copy("format-2.db", "state.db");
    assertHoldsTheSample();
  }

  @Test
  void takesOverTheFirstFormatAndKeepsItsFile() throws IOException {
    byte[] original = Files.readAllBytes(copy("format-1.mv", "state.mv"));
    assertHoldsTheSample();
    assertThat(folder.resolve("state.mv")).doesNotExist();
    assertThat(folder.resolve("state.mv.old")).hasBinaryContent(original);
    assertHoldsTheSample();
  }

  @Test
  void aTakeOverThatWasCutShortEndsButAnOlderStateIsNeverMixedIn() throws IOException {
    copy("format-1.mv", "state.mv");
    KeyValueStore.open(folder).close();
    copy("format-1.mv", "state.mv");
    assertHoldsTheSample();
    try (KeyValueStore store = KeyValueStore.open(folder)) {
      SampleCheckpoints.close(
          SampleCheckpoints.place(store, "n2"), SampleCheckpoints.network(2), 0, 5);
    }
    Path again = copy("format-1.mv", "state.mv");
    assertThatThrownBy(() -> KeyValueStore.open(folder))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("move away");
    Files.delete(again);
    try (KeyValueStore store = KeyValueStore.open(folder)) {
      assertThat(store.networks()).containsExactly("n", "n2");
    }
  }

  @Test
  void takesOverAFirstFormatThatNeverGotANetwork() {
    MVStore.open(folder.resolve("state.mv").toString()).closeImmediately();
    try (KeyValueStore store = KeyValueStore.open(folder)) {
      assertThat(store.networks()).isEmpty();
    }
  }

  @Test
  void refusesALaterFormat() throws IOException, SQLException {
    try (Connection later = SqliteFile.connect(file());
        Statement sql = later.createStatement()) {
      sql.execute("PRAGMA user_version = 4");
    }
    assertThatThrownBy(() -> KeyValueStore.open(folder))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("format 4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"state.db", "state.mv"})
  void refusesAFileThatIsNoStoreAndLeavesItAlone(String name) throws IOException {
    Path file = Files.writeString(folder.resolve(name), "x".repeat(20_000));
    assertThatThrownBy(() -> KeyValueStore.open(folder))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining(name);
    assertThat(file).hasContent("x".repeat(20_000));
  }

  @Test
  void aFolderMayHaveAnyName() throws IOException {
    Path odd = Files.createDirectory(folder.resolve("a b?mode=memory#%41"));
    try (KeyValueStore store = KeyValueStore.open(odd)) {
      SampleCheckpoints.fill(store);
    }
    Files.move(odd.resolve("state.db"), file());
    assertHoldsTheSample();
  }

  @Test
  void aReportOnItsWayToADeletedNetworkIsNotStored() {
    try (KeyValueStore store = KeyValueStore.open(folder)) {
      NetworkStore<byte[]> deleted = SampleCheckpoints.place(store, "n");
      deleted.delete();
      deleted.reports().append(List.of(new FlowReport("f0", 1, true)));
      assertThat(store.sizes("")).isEmpty();
    }
  }

  @Test
  void theFileStopsGrowing() throws IOException {
    long[] largest = new long[3];
    int[] keys = new int[3];
    try (KeyValueStore store = KeyValueStore.open(folder)) {
      NetworkStore<byte[]> networkStore = SampleCheckpoints.place(store, "n");
      for (int round = 0; round < 600; round++) {
        networkStore.reports().append(List.of(new FlowReport("f0", round, false)));
        SampleCheckpoints.close(
            networkStore, SampleCheckpoints.network(200 + round % 2), round, 20);
        largest[round / 200] =
            Math.max(
                largest[round / 200],
                Files.size(file()) + Files.size(folder.resolve("state.db-wal")));
        keys[round / 200] = store.sizes("").size();
      }
      assertThat(keys).containsOnly(keys[0]);
      assertThat(rounds(networkStore)).isEqualTo(LongStream.range(580, 600).boxed().toList());
    }
    assertThat((double) largest[2]).isLessThan(1.25 * largest[1]);
  }

  @Test
  void aFloodOfReportsIsMergedWithoutLosingCongestion() {
    try (KeyValueStore store = KeyValueStore.open(folder)) {
      PendingReports reports = SampleCheckpoints.place(store, "n").reports();
      reports.append(List.of(new FlowReport("f0", 1, true)));
      for (int batch = 0; batch < 30; batch++) {
        reports.append(Collections.nCopies(10_000, new FlowReport("f" + batch % 2, batch, false)));
      }
      assertThat(store.sizes("")).hasSizeLessThan(7);
      reports = SampleCheckpoints.place(store, "n").reports();
      reports.load();
      assertThat(reports.seal().byFlow().values())
          .containsExactly(new FlowReport("f0", 1, true), new FlowReport("f1", 29, false));
    }
  }

  @Test
  void aReportThatComesWhileARoundClosesIsKeptForTheNext() {
    try (KeyValueStore store = KeyValueStore.open(folder)) {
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
    try (KeyValueStore store = KeyValueStore.open(folder)) {
      SampleCheckpoints.close(
          SampleCheckpoints.place(store, "n2"), SampleCheckpoints.network(2), 0, 5);
      Map<String, Integer> others = store.sizes("");
      SampleCheckpoints.fill(store);

      SampleCheckpoints.place(store, "n").delete();

      assertThat(store.sizes("")).isEqualTo(others);
    }
  }

  private void assertHoldsTheSample() throws IOException {
    try (KeyValueStore store = KeyValueStore.open(folder)) {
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

  private Path copy(String fixture, String name) throws IOException {
    try (InputStream in = getClass().getResourceAsStream("/" + fixture)) {
      return Files.write(folder.resolve(name), in.readAllBytes());
    }
  }

  private Path file() {
    return folder.resolve("state.db");
  }
}
