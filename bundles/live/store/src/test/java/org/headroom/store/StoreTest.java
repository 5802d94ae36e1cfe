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

class StoreTest {
  @TempDir Path folder;

  @Test
  void whatWasSavedIsReadBack() throws IOException {
    try (Store store = Store.open(file())) {
      Samples.fill(store);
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
    assertThatThrownBy(() -> Store.open(file()))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("format 2");
    try (MVStore later = MVStore.open(file().toString())) {
      assertThat(later.getStoreVersion()).isEqualTo(2);
    }
  }

  @Test
  void refusesAFileThatIsNoStore() throws IOException {
    Files.writeString(file(), "x".repeat(20_000));
    assertThatThrownBy(() -> Store.open(file()))
        .isInstanceOf(StoreException.class)
        .hasMessageContaining("state.mv");
    assertThat(file()).hasContent("x".repeat(20_000));
  }

  @Test
  void theFileStopsGrowing() throws IOException {
    long[] largest = new long[3];
    try (Store store = Store.open(file())) {
      Ledger ledger = store.ledger("n");
      for (int round = 0; round < 600; round++) {
        ledger.inbox().append(List.of(new Report("f0", round, false)));
        Samples.close(ledger, Samples.network(200 + round % 2), round, 20);
        largest[round / 200] = Math.max(largest[round / 200], Files.size(file()));
      }
      assertThat(store.keys("")).hasSizeLessThan(50);
      assertThat(rounds(ledger)).isEqualTo(LongStream.range(580, 600).boxed().toList());
    }
    assertThat((double) largest[2]).isLessThan(1.25 * largest[1]);
  }

  @Test
  void aFloodOfReportsIsMergedWithoutLosingCongestion() {
    try (Store store = Store.open(file())) {
      Inbox inbox = store.ledger("n").inbox();
      inbox.append(List.of(new Report("f0", 1, true)));
      for (int batch = 0; batch < 30; batch++) {
        inbox.append(Collections.nCopies(10_000, new Report("f" + batch % 2, batch, false)));
      }
      assertThat(store.keys("")).hasSizeLessThan(7);
      inbox.load();
      assertThat(inbox.seal().byFlow().values())
          .containsExactly(new Report("f0", 1, true), new Report("f1", 29, false));
    }
  }

  @Test
  void aReportThatComesWhileARoundClosesIsKeptForTheNext() {
    try (Store store = Store.open(file())) {
      Ledger ledger = store.ledger("n");
      Network network = Samples.network(2);
      ledger.inbox().append(List.of(new Report("f0", 1, true)));
      Inbox.Sealed used = ledger.inbox().seal();
      ledger.inbox().append(Collections.nCopies(60_000, new Report("f0", 2, false)));

      ledger.save(
          Samples.checkpoint(network, 1, List.of()),
          new Ledger.Closing(Samples.observation(network, 0), used, 5));

      ledger.load();
      assertThat(ledger.inbox().seal().byFlow().values())
          .containsExactly(new Report("f0", 2, false));
    }
  }

  @Test
  void deletingANetworkLeavesNothingOfItAndAllOfOthers() {
    try (Store store = Store.open(file())) {
      Samples.close(store.ledger("n2"), Samples.network(2), 0, 5);
      List<String> others = store.keys("");
      Samples.fill(store);

      store.ledger("n").delete();

      assertThat(store.keys("")).isEqualTo(others);
    }
  }

  private void assertHoldsTheSample() throws IOException {
    try (Store store = Store.open(file())) {
      assertThat(store.networks()).containsExactly("n");
      Ledger ledger = store.ledger("n");
      Network network = Samples.network(3);
      assertThat(ledger.load().orElseThrow())
          .usingRecursiveComparison()
          .withComparatorForType(Double::compare, Double.class)
          .isEqualTo(Samples.checkpoint(network, 2, List.of(Samples.observation(network, 1))));
      assertThat(ledger.inbox().seal().byFlow())
          .isEqualTo(Map.of("f1", new Report("f1", 12.5, true)));
      List<Values> rates = new ArrayList<>();
      ledger.log().visit(0, 2, (round, observation) -> rates.add(observation.rates()));
      assertThat(rates).containsExactly(Values.of(0, 0.125), Values.of(1, 1.125, 1.25));
    }
  }

  private static List<Long> rounds(Ledger ledger) throws IOException {
    List<Long> rounds = new ArrayList<>();
    ledger.log().visit(0, Long.MAX_VALUE, (round, observation) -> rounds.add(round));
    return rounds;
  }

  private Path file() {
    return folder.resolve("state.mv");
  }
}
