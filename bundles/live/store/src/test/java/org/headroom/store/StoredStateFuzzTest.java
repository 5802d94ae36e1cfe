package org.headroom.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import org.headroom.common.Folders;
import org.junit.jupiter.api.function.Executable;

/** Damaged state is read, or refused with a message; never a hang, a crash or a flood of memory. */
class StoredStateFuzzTest {
  private static final Duration HANG = Duration.ofSeconds(30);
  private static final long MAX_ALLOCATED = 64 << 20;
  private static final int[] COUNTS = {
    -1, 0, 1, 2, 7, 1 << 20, Integer.MAX_VALUE, Integer.MIN_VALUE
  };
  private static final double[] NUMBERS = {
    0, -1, Double.NaN, 1 / 0.0, Double.MAX_VALUE, Double.MIN_VALUE
  };

  @Property(seed = "1", tries = 1, shrinking = ShrinkingMode.OFF)
  void aFewDamagedValuesAndFiles(@ForAll long seed) throws IOException {
    fuzz(new Random(seed), 2000, 60);
  }

  @Tag("long")
  @Property(seed = "2", tries = 1, shrinking = ShrinkingMode.OFF)
  void manyMoreOfThem(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    for (int pass = 0; pass < 10; pass++) {
      fuzz(random, 2000, 100);
    }
  }

  private static void fuzz(Random random, int values, int files) throws IOException {
    damageValues(random, values);
    damageFiles(random, files, "format-2.db", "state.db");
    damageFiles(random, files, "format-1.mv", "state.mv");
  }

  /** The checksums are right here, so that the damage reaches SnapshotCodec and ValueCodec. */
  private static void damageValues(Random random, int tries) {
    try (KeyValueStore store = SampleCheckpoints.inMemory()) {
      SampleCheckpoints.fill(store);
      SampleCheckpoints.fillWithHistograms(store);
      List<String> keys = List.copyOf(store.sizes("").keySet());
      int refusals = 0;
      for (int i = 0; i < tries; i++) {
        // Heads hold most of the structure.
        String key = keys.get(random.nextInt(random.nextBoolean() ? 2 : keys.size()));
        byte[] whole = store.bytes(key).orElseThrow();
        put(store, key, damaged(whole, random));
        refusals += isRefused(key, () -> readAll(store)) ? 1 : 0;
        put(store, key, whole);
      }
      assertThat(refusals).isBetween(tries / 4, tries - 1);
    }
  }

  private static void damageFiles(Random random, int tries, String fixture, String name)
      throws IOException {
    byte[] whole;
    try (InputStream in = StoredStateFuzzTest.class.getResourceAsStream("/" + fixture)) {
      whole = in.readAllBytes();
    }
    for (int i = 0; i < tries; i++) {
      Path folder = Files.createTempDirectory("headroom-fuzz");
      Files.write(folder.resolve(name), damaged(whole, random));
      isRefused(
          name,
          () -> {
            try (KeyValueStore store = KeyValueStore.open(folder)) {
              readAll(store);
            }
          });
      Folders.delete(folder);
    }
  }

  private static void readAll(KeyValueStore store) throws IOException {
    for (String id : store.networks()) {
      NetworkStore<byte[]> network = SampleCheckpoints.place(store, id);
      network.load();
      network.log().visit(0, Long.MAX_VALUE, (round, observation) -> {});
    }
  }

  private static boolean isRefused(String damaged, Executable reading) {
    return assertTimeoutPreemptively(
        HANG,
        () -> {
          try {
            reading.execute();
            return false;
          } catch (StoreException e) {
            assertThat(e.getMessage()).containsPattern("cannot be (read|used): .");
            return true;
          } finally {
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            // H2 trusts the lengths in its file, which is read only once.
            long limit = damaged.equals("state.mv") ? Long.MAX_VALUE : MAX_ALLOCATED;
            assertThat(threads.getCurrentThreadAllocatedBytes())
                .as("bytes allocated for %s", damaged)
                .isLessThan(limit);
          }
        });
  }

  private static void put(KeyValueStore store, String key, byte[] value) {
    WriteBatch batch = new WriteBatch();
    batch.put(key, out -> out.write(value));
    store.write(batch);
  }

  private static byte[] damaged(byte[] whole, Random random) {
    // Files are mostly empty pages, so aim near a byte that is in use.
    int[] used = IntStream.range(0, whole.length).filter(i -> i == 0 || whole[i] != 0).toArray();
    ByteBuffer bytes = ByteBuffer.wrap(Arrays.copyOf(whole, whole.length + Double.BYTES));
    int length = whole.length;
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      int at = Math.max(0, used[random.nextInt(used.length)] - random.nextInt(4));
      switch (random.nextInt(9)) {
        case 0 -> length = Math.min(length, at);
        case 1, 2 -> bytes.putInt(at, COUNTS[random.nextInt(COUNTS.length)]);
        case 3, 4 -> bytes.putDouble(at, NUMBERS[random.nextInt(NUMBERS.length)]);
        case 5, 6 -> bytes.put(at, (byte) (bytes.get(at) ^ 1 << random.nextInt(8)));
        default -> bytes.put(at, (byte) random.nextInt());
      }
    }
    return Arrays.copyOf(bytes.array(), length);
  }
}
